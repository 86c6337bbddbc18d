// FastAPI, and Starlette beneath it.

import type { Expression, FunctionDef, Parameter } from "../../syntax/ast.js";
import { argumentOf, isString } from "../../syntax/shapes.js";
import { assignedExpression, originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";
import { decorationTable, TRANSPARENT } from "./decorations.js";
import type { Library, Supply } from "./library.js";
import { findDecorator, hasPublicName, isPassedTo } from "./public-names.js";

const ROUTE =
  /^fastapi\.(?:\w+\.)?(?:FastAPI|APIRouter)\(\)\.(?:get|post|put|patch|delete|head|options|trace|api_route|websocket)$/;
const HANDLER = /^(?:fastapi|starlette)\..*\(\)\.(?:exception_handler|middleware|on_event|route|websocket_route)$/;
const TAKES_HANDLER =
  /^(?:fastapi|starlette)\..*(?:FastAPI|APIRouter|Starlette|Route|\.add_(?:exception_handler|route|middleware))$/;
const DEPENDS = /^fastapi\.(?:params\.)?(?:Depends|Security)$/;
/** These check the request, or take a value from a place in it, whether or not the function reads the result. */
const MARKER = /^fastapi\.(?:params\.)?(?:Depends|Security|Path|Header|Cookie)$/;

export const fastapi: Library = {
  modules: ["fastapi", "starlette"],
  decoration: decorationTable([ROUTE, TRANSPARENT], [HANDLER, TRANSPARENT]),
  supplyOf,
  copiesDefaults: (inference, fn) => findDecorator(inference, fn, ROUTE) !== undefined,
};

function supplyOf(inference: Inference, parameter: Parameter, fn: FunctionDef): Supply | undefined {
  if (isMarker(inference, parameter.default) || hasMarker(inference, parameter.annotation)) return "by-name";
  if (findDecorator(inference, fn, HANDLER) || isPassedTo(inference, fn, TAKES_HANDLER)) return "by-position";
  const route = findDecorator(inference, fn, ROUTE);
  if (!route)
    return isPassedTo(inference, fn, DEPENDS) || isPassedTo(inference, fn, /^fastapi\..*\.add_api_route$/)
      ? "on-request"
      : undefined;
  const path = route.call && argumentOf(route.call, 0, "path");
  const isInPath = !isString(path) || path.value.includes(`{${parameter.name}`);
  // A required parameter may be in the router's prefix, and another decorator may look for `request`.
  return isInPath || !parameter.default || fn.decorators.length > 1 ? "by-name" : "on-request";
}

function isMarker(inference: Inference, node: Expression | undefined): boolean {
  return node !== undefined && hasPublicName(inference, node.kind === "Call" ? node.func : undefined, MARKER);
}

/** `Annotated[User, Depends(current_user)]`, also under an alias. */
function hasMarker(inference: Inference, annotation: Expression | undefined): boolean {
  const aliased = (annotation ? originsOf(inference, annotation) : []).map((origin) => {
    if (typeof origin === "string") return undefined;
    return origin.node.parent.kind === "TypeAlias" ? origin.node.parent.value : assignedExpression(origin);
  });
  return [annotation, ...aliased].some(
    (type) =>
      type?.kind === "Subscript" &&
      type.slice.kind === "Tuple" &&
      type.slice.elts.some((it) => isMarker(inference, it)),
  );
}
