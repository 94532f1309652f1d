import macro = require('../dist/macro.js');

export = macro;
