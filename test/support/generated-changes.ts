import fc from "fast-check";
import { memorySnapshot } from "./memory-snapshot.js";

// Each «a¦b» is a choice between spellings, the first being the usual one. A file that starts with GONE is left out.
const UNTYPED = {
  "depot/__init__.py": `«from .units import *¦from .units import scale¦»
«from .bins import Bin¦from .bins import Bin as Box¦from .crates import Crate as Bin»
`,
  "depot/units.py": `«¦GONE»«¦__all__ = ["scale"]\n¦__all__ = ["LIMIT", "pair"]\n»import sys
«¦import os\n»LIMIT = «3¦"3"¦None¦(1, 2)»
«¦"""\n"""¦# pylint: disable=eval-used,no-member\n»
def «scale¦rescale»(size«¦, factor¦, factor=2»):
    «result = size¦result = str(size)¦result = [size]¦result = eval(size)»
    «return result¦print(result)¦return result, 1¦yield result»

def pair():
    if LIMIT:
        «return 1, 2¦return 1, 2, 3¦halt()»
    «return 3, 4¦return 3, 4, 5¦pass»

def halt():
    «print("stop")¦sys.exit(1)¦raise SystemExit»

def wrap(function):
    «return function¦return 5¦return lambda: function(1)»
«¦def __getattr__(name):\n    return name\n»`,
  "depot/bins.py": `import abc
from depot import units

class Base«(abc.ABC)¦¦(dict)¦(Exception)»:
    «kind = "bin"¦kind = 4¦sort = "bin"¦__slots__ = ("label",)»
    def __init__(self«¦, owner¦, owner=None»):
        self.«label¦title» = «"x"¦7¦units.pair()¦None»
«¦    @abc.abstractmethod\n¦    @property\n¦    @staticmethod\n»    def «weigh¦measure»(self«¦, unit»):
        «return 1.5¦return "heavy"¦raise NotImplementedError¦return self.label»
    def describe(self):
        return self.«weigh()¦label¦kind¦hook()»
    def hook(self):
        return "hook"
«    def __getitem__(self, key):\n        return self.label\n¦¦    def __getattr__(self, name):\n        return name\n¦    def __call__(self):\n        return 1\n»
class Bin(«Base¦object¦Base, list»):
    «pass¦def hook(self):\n        return 5¦def weigh(self):\n        return []»
`,
  "depot/crates.py": `«¦GONE»from dataclasses import dataclass
from .bins import Bin as Small
from . import units as u

«@dataclass¦»
class Crate:
    width: int«¦ = 1»
«¦    depth: int = 2\n¦    mass: float\n»
class Pallet(Small):
    def __init__(self):
        «super().__init__()¦pass»
        self.inner = «Small()¦Crate(1)¦u.scale(2)»
    def weigh(self):
        return super().weigh()

def make():
    «return Pallet()¦return Small()¦return Pallet»

@u.wrap
def pack(item):
    return item

shrink = u.«scale¦pair»
`,
  "app.py": `import depot
from depot.crates import make, pack, shrink, Crate

def main():
    first, second = depot.pair()
    size = depot.scale(first)
    print(size.real, second, -depot.LIMIT, pack(1), shrink(2).real, Crate(1).width)
    print(make().inner.label.upper(), make().describe().real, depot.Bin()[0].upper(), depot.Bin().weigh().hex())
    «print(depot.Bin().kind.upper())¦print(depot.Bin().describe().upper())\n    return»
`,
  "depot/faults.py": `class Fault«(Exception)¦¦(KeyError)»:
    «code = 1¦status = 1»

class Jam(«Exception¦Fault»):
    pass

class Machine:
    «pass¦__slots__ = ()¦def __init__(self):\n        self.step = 1¦def step(self, size):\n        raise NotImplementedError»

class Runner:
    def run(self):
        return self.step(), self.speed
`,
  "depot/belts.py": `«¦GONE»from .faults import Machine, Runner
«Runner.speed = 2¦setattr(Runner, "speed", 2)¦»
class Belt(«Runner¦Machine¦Runner, Machine¦object»):
    «def step(self):\n        return 1¦pass¦async def step(self):\n        return 1»
`,
  "tools/repair.py": `from depot.faults import Fault, Jam, Machine

class Press(Machine):
    __slots__ = ()
    def __init__(self):
        self.force = 1
    def step(self):
        return 2

try:
    raise Fault()
except Fault as fault:
    print(fault.code)
except Jam:
    pass
`,
  "tools/report.py": `from depot import *
from depot.bins import Base
import depot.crates

def check(value):
    if value:
        result = scale(value)
    else:
        halt()
    return result

def relay(box):
    return box.weigh()

class Tray(Base):
    def weigh(self):
        return self.label.upper()

print(Tray()(), LIMIT[0], depot.crates.Pallet().inner.weigh(), relay(Bin()).hex())
for part in depot.crates.shrink(1):
    raise Base()
`,
};

const TYPED = {
  "shop/__init__.py": "",
  "shop/orders.py": `from dataclasses import dataclass

@dataclass
class Line:
    «count¦amount»: «int¦str¦int | None»
«¦    note: str\n»
class Order«¦(Line)¦(dict)»:
    def __init__(self):
        self.«lines¦rows»: «list[Line]¦dict[str, Line]¦list[int]¦"list[Line] | None"» = []
        self.buyer«: "Buyer"¦: "Order"¦» = load()
    «def¦async def» «total¦sum»(self«¦, rate¦, rate=1») -> «int¦str¦Line¦int | None»:
        return load()
    def close(self, reason«: str¦: Line¦»):
        print(reason.«upper¦count»)

class Rush(«Order¦object»):
    «pass¦def total(self):\n        return 1¦def sum(self, rate=1):\n        return 1¦express = True»

class Buyer:
    «name¦title» = "x"
«¦    def __getattr__(self, name):\n        return name\n»
def load():
    return eval("1")

Orders = «list[Order]¦dict[Order, Line]¦list[Buyer]»
`,
  "shop/store.py": `from typing import TYPE_CHECKING, Generic, TypeVar
from .orders import load
if TYPE_CHECKING:
    from .orders import «Order¦Buyer as Order», Orders

T = TypeVar("T")

class Shelf(Generic[T]):
    def first(self) -> «T¦list[T]¦T | None»:
        return load()

def find(key) -> «"Order"¦"Order | None"¦int»:
    «return load()¦if key:\n        return None\n    return load()»

def everything() -> "Orders":
    return load()

class Till:
    def __init__(self, order: «"Order"¦int¦"list[Order]"»):
        self.order = order
`,
  "report.py": `from shop.orders import Order, Orders
from shop.store import Shelf, Till, everything, find

def show(orders: Orders, shelf: Shelf[Order], kind: type[Order]):
    for order in orders:
        print(order.total() + 1, order.express, order.buyer.name)
        order.close("late")
        for line in order.lines:
            print(line.count + 1, line.count == "one")
    shelf.first().total()
    return kind().lines[0].count

def close(till: Till):
    till.order.close("done")
    print(find(1).total(), everything()[0].lines)
`,
  "audit.py": `import shop.store

def audit(till: "shop.store.Till"):
    return till.order.buyer.name.upper(), shop.store.find(2).lines
`,
};

const CHOICE = /«(.*?)»/gs;

function snapshotOf(template, picks: [slot: number, option: number][]) {
  const chosen = new Map(picks);
  let slot = 0;
  const pick = (_: string, list: string) => {
    const options = list.split("¦");
    return options[(chosen.get(slot++) ?? 0) % options.length];
  };
  const files = Object.entries(template).map(([path, text]) => [path, text.replace(CHOICE, pick)]);
  return memorySnapshot(Object.fromEntries(files.filter(([, text]) => !text.startsWith("GONE"))));
}

/** A project before and after a few edits. */
function changesOf(template) {
  const slots = Object.values(template).join("").match(CHOICE).length;
  const picks = (minLength: number, maxLength: number) =>
    fc.array(fc.tuple(fc.nat(slots - 1), fc.nat(11)), { minLength, maxLength });
  return fc.tuple(picks(0, 5), picks(1, 3), fc.boolean()).map(([shared, edits, isUndone]) => {
    const versions = [snapshotOf(template, shared), snapshotOf(template, [...shared, ...edits])];
    const [base, head] = isUndone ? versions.reverse() : versions;
    return { base, head, [fc.toStringMethod]: () => JSON.stringify({ shared, edits, isUndone }) };
  });
}

export const GENERATED_CHANGES = [
  ["untyped", changesOf(UNTYPED)],
  ["annotated", changesOf(TYPED)],
] as const;
