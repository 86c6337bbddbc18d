// The properties of libraries that need no other model.

import { PROPERTY } from "./decorations.js";
import type { Library } from "./library.js";

const PROPERTIES = [
  /^(?:werkzeug|kombu|cached_property|propcache|boltons|backports|funcy|astroid|lazy_property)\.(?:\w+\.)*(?:threaded_|under_)?cached_?property$/,
  /^pyramid\.decorator\.reify$/,
  /^(?:pandas|statsmodels)\.(?:\w+\.)*cache_readonly$/,
  /^(?:lazy\.lazy|lazy_property\.LazyProperty|astropy\.utils\.(?:decorators\.)?lazyproperty)$/,
];

export const properties: Library = {
  modules: [
    ...["werkzeug", "kombu", "cached_property", "propcache", "boltons", "backports", "funcy", "astroid"],
    ...["pyramid", "pandas", "statsmodels", "lazy", "lazy_property", "astropy"],
  ],
  decoration: (name) => (PROPERTIES.some((pattern) => pattern.test(name)) ? PROPERTY : undefined),
};
