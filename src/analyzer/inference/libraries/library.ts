// What a library does that its source and stubs cannot say. A model is chosen by qualified name, so it works whether or
// not the package can be read, and costs nothing where the package is not used.

import type { Activation } from "../calls/activation.js";
import type { Inference } from "../inference.js";
import type { Arguments, ClassValue, InstanceValue, Member, Values } from "../values/values.js";

export interface Library {
  /** The top-level modules whose names it models. */
  readonly modules: readonly string[];

  /** What calling one of its functions or classes gives. Undefined leaves the answer to the declaration. */
  call?(inference: Inference, callee: string, args: Arguments, caller: Activation | undefined): Values | undefined;

  /** Whether this decorator hands back its class with no attributes added, beyond those of `generatedMember`. */
  keepsClass?(decorator: string): boolean;

  // The rest is asked about a class that has a base or a decorator from `modules`, itself or through an ancestor.

  /** A member that the library writes into the class's own namespace, such as a dataclass's `__init__`. */
  generatedMember?(inference: Inference, cls: ClassValue, name: string): Values | undefined;

  /** What reading a member of the class body gives, where that is not what was assigned: a field, an enum member. */
  memberValues?(inference: Inference, member: Member, through: "instance" | "class"): Values | undefined;

  /** An attribute whose value depends on the instance, such as `Colour.RED.value`. */
  instanceAttribute?(inference: Inference, instance: InstanceValue, name: string): Values | undefined;

  /** What calling the class gives, where that is not a plain instance. */
  instantiate?(inference: Inference, cls: ClassValue, args: Arguments): Values | undefined;
}
