// Django, and REST framework on top of it.

import type { Alias, ClassDef, Node } from "../../../syntax/ast.js";
import { frameOf } from "../../../syntax/navigate.js";
import type { Inference } from "../../inference.js";
import { decorationTable, FORWARDING, OPAQUE, PROPERTY, REPLACING, TRANSPARENT } from "../decorations.js";
import type { Library } from "../library.js";
import { definitionOf, derivesFrom, hasPublicName } from "../public-names.js";
import { classAround, fileNameOf, importsPackage, isAtModuleLevel } from "../written.js";
import { RECEIVER, receiverMistakes, supplyOf } from "./callbacks.js";
import { addsMember, generatedMember, memberValues } from "./models.js";
import { mistakesInCall, shortcutResult, useOf } from "./querysets.js";

const ANY_BASE = /^(?:django|rest_framework)[._]/;
const MODULE_NAMES = /^(?:urlpatterns|app_name|handler(?:400|403|404|500)|default_app_config|application|register)$/;
const PUBLIC_MEMBERS = /^_(?:meta|state|default_manager|base_manager)$/;

export const django: Library = {
  modules: ["django", "rest_framework"],
  decoration: decorationTable(
    [/^django\.utils\.functional\.cached_property$/, PROPERTY],
    [/^django\.utils\.(?:functional|decorators)\.classproperty$/, { effect: "replacing", role: "classmethod" }],
    [/^django\.utils\.decorators\.classonlymethod$/, { effect: "forwarding", role: "classmethod" }],
    [RECEIVER, TRANSPARENT],
    [/^django\.contrib\.admin\.(?:action|display)$|^rest_framework\.decorators\.(?:action|\w+_classes)$/, TRANSPARENT],
    [/^django\.template\.(?:library\.)?Library\(\)\.(?:filter|tag|simple_tag|inclusion_tag)$/, TRANSPARENT],
    [/^django\.(?:views\.decorators|contrib\.auth\.decorators)\.|^django\.db\.transaction\.atomic$/, FORWARDING],
    [/^django\.test\.(?:utils\.)?(?:override_settings|modify_settings|tag)$/, FORWARDING],
    [/^django\.utils\.decorators\.method_decorator$/, OPAQUE],
    [/^rest_framework\.decorators\.api_view$/, REPLACING],
  ),
  keepsClass: (decorator) =>
    /^django\.(?:contrib\.admin\.(?:decorators\.)?register|test\.(?:utils\.)?(?:override_settings|tag))$/.test(
      decorator,
    ),
  call: shortcutResult,
  useOf,
  mistakesInFunction: receiverMistakes,
  generatedMember,
  memberValues,
  addsMember,
  mistakesInCall,
  supplyOf,
  requiresName,
  usesImport,
  setsUpInstance: (inference, { name }, cls) =>
    /^(?:setUpTestData|setup)$/.test(name) && derivesFrom(inference, cls, ANY_BASE),
  isDeclaration,
  isPublicMember: (inference, node) => {
    if (!PUBLIC_MEMBERS.test(node.attr)) return false;
    const owner = definitionOf(inference, node.value);
    return (
      importsPackage(inference, node, "django", "rest_framework") ||
      (owner?.kind === "ClassDef" && derivesFrom(inference, owner, ANY_BASE))
    );
  },
};

function requiresName(inference: Inference, name: string, place: Node): boolean {
  if (!importsPackage(inference, place, "django", "rest_framework")) return false;
  // Migrations are recorded in the database under the names of their files: `0001_initial`.
  if (place.kind === "Module") {
    const migration = inference.moduleOf(place).file.scopes.module.variables.get("Migration")?.bindings[0]?.node;
    return migration?.kind === "ClassDef" && derivesFrom(inference, migration, ANY_BASE);
  }
  if (isAtModuleLevel(place) && MODULE_NAMES.test(name)) return true;
  // `Order = apps.get_model("shop", "Order")` names a class.
  const value = place.parent.kind === "Assign" ? place.parent.value : undefined;
  if (value?.kind !== "Call") return false;
  return (
    (value.func.kind === "Attribute" && value.func.attr === "get_model") ||
    hasPublicName(inference, value.func, /^django\..*\.(?:get_user_model|\w+_factory)$/)
  );
}

/** `AppConfig.ready` imports the modules whose receivers and checks are to be registered. */
function usesImport(inference: Inference, alias: Alias): boolean {
  const frame = frameOf(alias);
  if (frame.kind === "FunctionDef")
    return frame.name === "ready" && derivesFrom(inference, classAround(frame), /\.AppConfig$/);
  // The settings are all the upper-case names of their module.
  return /^[A-Z][A-Z\d_]*$/.test(alias.asname ?? alias.name) && isSettings(inference, alias);
}

function isSettings(inference: Inference, node: Node): boolean {
  const { variables } = inference.moduleOf(node).file.scopes.module;
  return (
    variables.has("INSTALLED_APPS") || (fileNameOf(inference, node) === "settings.py" && variables.has("DATABASES"))
  );
}

function isDeclaration(inference: Inference, cls: ClassDef): boolean {
  if (derivesFrom(inference, cls, ANY_BASE)) return true;
  const outer = /^(?:Meta|Media)$/.test(cls.name) ? classAround(cls) : undefined;
  return (
    outer !== undefined &&
    (derivesFrom(inference, outer, ANY_BASE) || importsPackage(inference, cls, "django", "rest_framework"))
  );
}
