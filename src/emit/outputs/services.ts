import * as t from '@babel/types';
import type { Message, Method, Service } from '../../schema/schema.js';
import * as ast from '../ast.js';
import type { Output } from '../blueprint.js';
import { documentedAs } from '../jsdoc.js';
import { nameMethods } from '../method-names.js';
import { Typing } from '../typing/typing.js';

/** The two ends of a service differ in the second parameter of a method, whose type the user gives. */
const SIDES = [
  {
    suffix: 'Client',
    verb: 'Calls',
    extra: 'Options',
    parameter: ast.optional,
    use: 'a caller may add to a call',
  },
  {
    suffix: 'Handler',
    verb: 'Serves',
    extra: 'Context',
    parameter: ast.typed,
    use: 'the server adds to each call',
  },
] as const;

type Side = (typeof SIDES)[number];

export const services: Output = {
  needs: ['types'],
  emit(blueprint) {
    const typing = new Typing(blueprint, 'outside');
    const interfaces = blueprint.model.services.flatMap((service) =>
      SIDES.map((side) => declareSide(typing, service, side)),
    );
    return [{ module: 'services', statements: [...typing.imports(blueprint.specifier), ...interfaces] }];
  },
};

function declareSide(typing: Typing, service: Service, side: Side): t.Statement {
  const { names } = typing.blueprint;
  // As properties, because the compiler would let a method take less than the whole request type.
  const members = nameMethods(service.methods, ({ name }) => name).map(([name, method]) =>
    documentedAs(ast.property(name, signature(typing, method, side)), method),
  );
  const hasMethods = members.length > 0;
  const extra = ast.typeParameters(t.tsTypeParameter(null, t.tsVoidKeyword(), side.extra));
  const name = names.derive(names.of(service) + side.suffix);
  return documentedAs(
    hasMethods ? ast.exportInterface(name, members, extra) : ast.exportType(name, ast.noProperties()),
    service,
    `${side.verb} \`${service.fullName}\`.${hasMethods ? ` \`${side.extra}\` is what ${side.use}.` : ''}`,
  );
}

function signature(typing: Typing, method: Method, { extra, parameter }: Side): t.TSType {
  const stream = (message: Message) => ast.reference('AsyncIterable', typing.message(message));
  const { input, output, clientStreaming, serverStreaming } = method;
  return ast.functionType(
    [
      clientStreaming ? ast.typed('requests', stream(input)) : ast.typed('request', typing.message(input)),
      parameter(extra.toLowerCase(), ast.reference(extra)),
    ],
    serverStreaming ? stream(output) : ast.reference('Promise', typing.message(output)),
  );
}
