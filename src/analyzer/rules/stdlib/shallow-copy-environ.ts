import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { callsTo } from "../support/selectors.js";
import { isCallTo, passedValues } from "./support/calls.js";

export default defineRule({
  id: "W1507",
  name: "shallow-copy-environ",
  reach: "project",
  rationale: "A shallow copy of `os.environ` shares its data, so changing the copy changes the real environment.",
  message: () => "This copy still changes the real environment: use `os.environ.copy()`",
  fixSafety: "unsafe",
  visit: {
    only: callsTo("copy.copy"),
    Call(node, { model, report }) {
      const values = isCallTo(node, model, "copy.copy") ? passedValues(node, model, 0, "x") : "absent";
      if (typeof values === "string") return;
      if (!values.every((value) => value.kind === "instance" && value.cls.qualifiedName === "os._Environ")) return;
      const [argument] = node.args;
      const isSimple = (argument?.kind === "Name" || argument?.kind === "Attribute") && !textOf(node).includes("\n");
      const fix = isSimple ? [{ start: node.start, end: node.end, text: `${textOf(argument)}.copy()` }] : undefined;
      report(node, undefined, { fix });
    },
  },
});
