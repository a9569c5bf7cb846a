// usage: node graphql.js PROGRAM FOLDER COUNT
// Holds the GraphQL example against graphql-js, on generated documents and damaged ones. The formatter must keep the
// tree and the comments of each valid one.
const { parse, print } = require("graphql");
const { spawnSync } = require("child_process");
const fs = require("fs");
const [program, folder, count] = process.argv.slice(2);

let seed = 1;
const roll = (sides) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * sides);
const pick = (all) => all[roll(all.length)];

// Each alternative is a list of symbols; one that ends in ? * or + repeats. The first of each rule ends soonest.
const rules = Object.fromEntries(
  Object.entries({
    Definition:
      "Set | Kind Name? Variables? Directive* Set | fragment Name on Name Directive* Set | Text? System | extend System" +
      " | Text? directive @ Name Parameters? repeatable? on Bar? Location MoreLocations*",
    System:
      "scalar Name Directive* | schema Directive* Roots? | Object Name Implements? Directive* Fields?" +
      " | union Name Directive* Members? | enum Name Directive* Values? | input Name Directive* Inputs?",
    Kind: "query | mutation | subscription",
    Object: "type | interface",
    Set: "{ Selection+ }",
    Selection: "Name | Alias? Name Arguments? Directive* Set? | ... Name Directive* | ... Condition? Directive* Set",
    Alias: "Name :",
    Condition: "on Name",
    Arguments: "( Pair+ )",
    Pair: "Name : Value",
    Value: "Number | Text | Name | $ Name | [ Value* ] | { Pair* }",
    Variables: "( Variable+ )",
    Variable: "$ Name : Type Default? Directive*",
    Default: "= Value",
    Type: "Name !? | [ Type ] !?",
    Directive: "@ Name Arguments?",
    Roots: "{ Root+ }",
    Root: "Kind : Name",
    Implements: "implements &? Name MoreInterfaces*",
    MoreInterfaces: "& Name",
    Fields: "{ Field+ }",
    Field: "Text? Name Parameters? : Type Directive*",
    Parameters: "( Input+ )",
    Inputs: "{ Input+ }",
    Input: "Text? Name : Type Default? Directive*",
    Members: "= Bar? Name MoreMembers*",
    MoreMembers: "Bar Name",
    Values: "{ EnumValue+ }",
    EnumValue: "Text? Name Directive*",
    MoreLocations: "Bar Location",
  }).map(([name, body]) => [name, body.split(" | ").map((each) => each.split(" "))]),
);
const keywords = "on true false null query fragment type extend implements repeatable schema input enum FIELD".split(" ");
const tokens = {
  Name: () => (roll(12) === 0 ? pick(keywords) : pick(["a", "b_1", "_", "Thing", "e5"])),
  Number: () => pick(["0", "-0", "12", "-7", "1.5", "0.0e-3", "2E+10"]),
  Text: () => pick(['""', '"a b"', '"\\u00e9\\n\\"\\/"', '"é # no"', '""""""', '"""\n  a\n   "b" \\""" \\x\n"""']),
  Location: () => pick(["QUERY", "FIELD", "FRAGMENT_SPREAD", "VARIABLE_DEFINITION", "SCHEMA", "ENUM_VALUE", "INPUT_OBJECT"]),
  Bar: () => "|",
};

function derive(symbol, depth) {
  const [, name, sign] = /^(.+?)([?*+]?)$/.exec(symbol);
  const extra = depth > 7 ? 0 : sign === "?" ? roll(2) : sign === "" ? 0 : roll(3) >> roll(2);
  return Array.from({ length: extra + (sign === "" || sign === "+" ? 1 : 0) }, () => {
    if (!Object.hasOwn(rules, name)) return Object.hasOwn(tokens, name) ? tokens[name]() : name;
    return (depth > 7 ? rules[name][0] : pick(rules[name])).flatMap((each) => derive(each, depth + 1));
  }).flat();
}

function document(damage) {
  const words = derive("Definition+", 0);
  if (damage === 1) words.splice(roll(words.length), roll(2), ...[pick([...words, ...keywords])].slice(roll(2)));
  const blank = () => (roll(4) > 0 ? " " : pick([", ", "\n", "\r\n", "\r", "\t", "\uFEFF", ` #${roll(1000)}\n`]));
  const text = words.map((word) => word + blank()).join("");
  const at = roll(text.length);
  return damage < 2 ? text : text.slice(0, at) + pick([...'".-0e\\#{é\n', "", "", ""]) + text.slice(at + roll(2));
}

/// The printed tree and the comments, or nothing for a text that is no document.
function meaning(text) {
  try {
    const tree = parse(text);
    const comments = [];
    for (let token = tree.loc.startToken; token; token = token.next)
      if (token.kind === "Comment") comments.push(token.value.trimEnd());
    return JSON.stringify([print(tree), comments]);
  } catch (error) {
    if (error.name !== "GraphQLError") throw error;
  }
}

let same = 0;
let valid = 0;
let kept = 0;
for (let nth = 0; nth < count; ++nth) {
  const text = document(nth % 3);
  if (/\\u(\{|[dD][89a-fA-F])/.test(text) && --nth) continue; // graphql-js follows a later edition there
  fs.writeFileSync(`${folder}/document`, text);
  const { status, stdout } = spawnSync(program, ["--format", `${folder}/document`], { encoding: "utf8" });
  const wanted = meaning(text);
  const agrees = status === (wanted ? 0 : 1);
  const keeps = wanted !== undefined && meaning(stdout) === wanted;
  same += agrees;
  valid += wanted !== undefined;
  kept += keeps;
  if (!agrees || (wanted && !keeps)) console.log(`wrong, with the status ${status}: ${JSON.stringify(text)}`);
}
console.log(`GraphQL with the verdict of graphql-js: ${same} of ${count}`);
console.log(`GraphQL formatted with the same tree and comments: ${kept} of ${valid}`);
process.exitCode = same === Number(count) && kept === valid && valid > 0 ? 0 : 1;
