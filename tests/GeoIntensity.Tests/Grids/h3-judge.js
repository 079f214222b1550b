// Answers questions about H3 with h3-js: a JSON list of [function, ...arguments] in, a JSON list of results out.
const h3 = require(require.resolve("h3-js", { paths: [process.argv[2]] }));
const calls = JSON.parse(require("fs").readFileSync(0, "utf8"));
process.stdout.write(JSON.stringify(calls.map(([name, ...values]) => h3[name](...values))));
