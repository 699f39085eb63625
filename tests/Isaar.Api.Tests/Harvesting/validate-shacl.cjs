// Usage: node validate-shacl.cjs SHAPES DATA. Prints a line for each result. Exits with 3 if NODE_PATH lacks the packages.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');

let validator, N3;
try {
  validator = require.resolve('rdf-validate-shacl');
  N3 = require('n3');
} catch {
  process.exit(3);
}

import(pathToFileURL(validator).href).then(async ({ default: Validator }) => {
  const [shapes, data] = process.argv.slice(2).map(file => new N3.Store(new N3.Parser().parse(fs.readFileSync(file, 'utf8'))));
  for (const result of (await new Validator(shapes).validate(data)).results) {
    console.log(result.severity.value.split('#')[1], result.focusNode.value, result.message[0]?.value ?? result.path?.value);
  }
});
