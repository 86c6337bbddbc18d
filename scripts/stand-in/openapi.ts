import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv, type ValidateFunction } from "ajv";
import formats from "ajv-formats";

interface Schema {
  readonly properties?: object;
}

interface Parameter {
  readonly $ref?: string;
  readonly name: string;
  readonly in: string;
  readonly schema: Schema;
  readonly "x-multi-segment"?: boolean;
}

interface OperationSpec {
  readonly operationId: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { readonly required?: boolean; readonly content: Record<string, { readonly schema: Schema }> };
}

interface Description {
  readonly paths: Record<string, Record<string, OperationSpec>>;
  readonly components: { readonly parameters: Record<string, Parameter> };
}

export interface Match {
  readonly operationId: string;
  readonly params: Readonly<Record<string, string>>;
  /** What is wrong with the request, if anything. */
  check(query: URLSearchParams, body: unknown): string | undefined;
}

/** Routes and checks requests by GitHub's own description of its API. */
export function loadRouter(operationIds: readonly string[]): (method: string, path: string) => Match | undefined {
  const file = createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json");
  const { paths, components }: Description = JSON.parse(readFileSync(file, "utf8"));
  const routes = Object.entries(paths).flatMap(([template, methods]) =>
    Object.entries(methods)
      .filter(([, { operationId }]) => operationIds.includes(operationId))
      .map(([method, spec]) => {
        const parameters = (spec.parameters ?? []).map(
          (own) => components.parameters[own.$ref?.split("/").at(-1) ?? ""] ?? own,
        );
        const pattern = template.replaceAll(".", "\\.").replace(/\{(\w+)\}/g, (_, name: string) => {
          const spansSegments = parameters.find((parameter) => parameter.name === name)?.["x-multi-segment"];
          return `(?<${name}>${spansSegments ? ".+" : "[^/]+"})`;
        });
        const { operationId } = spec;
        return {
          method: method.toUpperCase(),
          pattern: new RegExp(`^${pattern}$`),
          operationId,
          check: checker(spec, parameters),
        };
      }),
  );
  return (method, path) => {
    for (const { operationId, check, ...route } of routes) {
      const match = route.method === method && route.pattern.exec(path);
      if (!match) continue;
      const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
      return { operationId, params: Object.fromEntries(params), check };
    }
    return undefined;
  };
}

const exact = new Ajv({ strict: false });
/** In a query, numbers are text too. */
const coercing = new Ajv({ strict: false, coerceTypes: true });
formats.default(exact);
formats.default(coercing);

function checker({ requestBody }: OperationSpec, parameters: readonly Parameter[]): Match["check"] {
  const inQuery = parameters.filter((parameter) => parameter.in === "query").map(({ name, schema }) => [name, schema]);
  const bodySchema = requestBody?.content["application/json"]?.schema;
  let checkQuery: ValidateFunction | undefined;
  let checkBody: ValidateFunction | undefined;
  return (query, body) => {
    checkQuery ??= coercing.compile({ properties: Object.fromEntries(inQuery), additionalProperties: false });
    if (!checkQuery(Object.fromEntries(query))) return coercing.errorsText(checkQuery.errors, { dataVar: "query" });
    if (body === undefined) return requestBody?.required ? "a body is required" : undefined;
    if (!bodySchema) return undefined;
    // GitHub passes over a field that it does not know, which would hide a misspelt one.
    checkBody ??= exact.compile({ ...withoutReferences(bodySchema), additionalProperties: false });
    return checkBody(body) ? undefined : exact.errorsText(checkBody.errors, { dataVar: "body" });
  };
}

/** Of the bodies in use, only a token request's optional `permissions` refers to another schema. */
function withoutReferences(schema: Schema): Schema {
  return JSON.parse(JSON.stringify(schema, (key, value) => (key === "$ref" ? undefined : value)));
}
