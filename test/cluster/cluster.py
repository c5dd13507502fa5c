"""Runs a recipe on a local Dask cluster of two worker processes, and prints their process ids."""

import json
import os
import sys


def only_loopback(event, args):
    if event in ("socket.bind", "socket.connect") and isinstance(args[1], tuple):
        if args[1][0] not in ("127.0.0.1", "::1"):
            raise RuntimeError(f"{event} to {args[1]} leaves loopback")


# Each worker imports this file too.
sys.addaudithook(only_loopback)

if __name__ == "__main__":
    from distributed import Client, LocalCluster

    with LocalCluster(
        n_workers=0,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        # Even with no dashboard Dask serves its health over HTTP, by default on every interface.
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory="dask",
    ) as cluster:
        cluster.new_spec["options"].update(dashboard=False, dashboard_address="127.0.0.1:0")
        cluster.scale(2)
        with Client(cluster) as client:
            client.wait_for_workers(2)
            print(json.dumps(list(client.run(os.getpid).values())), flush=True)
        sys.argv = [sys.argv[1], cluster.scheduler_address]
        with open(sys.argv[0], encoding="utf-8") as recipe:
            exec(recipe.read(), {"__name__": "__main__"})
