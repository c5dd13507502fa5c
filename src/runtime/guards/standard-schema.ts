// Version 1 of https://standardschema.dev, which tRPC, Hono and others take as a validator.
import { parsePath, type Step } from '../paths.js';
import type { Checks } from './checks.js';
import { faultsOf } from './faults.js';
import { violationOf } from './violations.js';

export interface StandardSchema<Type> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Result<Type>;
    /** Only the compiler reads this. */
    readonly types?: { readonly input: Type; readonly output: Type } | undefined;
  };
}

type Result<Type> =
  | { readonly value: Type; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly Step[] }[] };

export type StandardSchemaOf<Types> = <Name extends keyof Types & string>(
  typeName: Name,
) => StandardSchema<Types[Name]>;

export function createStandardSchemaOf<Types>(checks: Checks): StandardSchemaOf<Types> {
  return <Name extends keyof Types & string>(typeName: Name) => {
    // A wrong name is to fail where the schema is made, and not at the first request.
    checks.of(typeName);
    const validate = (value: unknown): Result<Types[Name]> => {
      const violations = faultsOf(checks, typeName, value).map(violationOf);
      if (violations.length === 0) return { value: value as Types[Name] };
      return { issues: violations.map(({ message, path }) => ({ message, path: parsePath(path) })) };
    };
    return { '~standard': { version: 1, vendor: 'protonarrow', validate } };
  };
}
