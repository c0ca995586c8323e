#!/usr/bin/env node
// The installed binary. It turns on Node's compile cache, where Node has one, before it loads the bundle.
require("node:module").enableCompileCache?.();
require("./bundle.cjs").command();
