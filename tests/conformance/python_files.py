"""usage: python_files.py PROGRAM COPIES [LIBRARY]

Holds the Python example against ast.parse of Python 3.11: on the standard library, on damaged copies of its files,
and on copies with one line broken as while typing.
"""
import ast
import io
import pathlib
import random
import re
import subprocess
import sys
import sysconfig
import tokenize
import warnings

warnings.simplefilter("ignore")
program, copies = sys.argv[1], int(sys.argv[2])
library = pathlib.Path(sys.argv[3] if len(sys.argv) > 3 else sysconfig.get_path("stdlib"))
dice = random.Random(1)
DEFINITIONS = (ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)


def tree_of(source):
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return None


def run(source, *options):
    done = subprocess.run([program, *options, "-"], input=source, capture_output=True, check=False)
    assert done.returncode in (0, 1), done.stderr.decode(errors="replace")
    return done


def outline(node, depth=0):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, DEFINITIONS):
            yield depth, child
        yield from outline(child, depth + isinstance(child, DEFINITIONS))


def tokens_of(text):
    return [each for each in tokenize.generate_tokens(io.StringIO(text).readline)
            if each.string.strip() and each.type != tokenize.COMMENT and each.start[0] == each.end[0]]


def damaged(lines, tokens):
    token, other = dice.choice(tokens), dice.choice(tokens)
    line = lines[token.start[0] - 1]
    before, own, after = line[:token.start[1]], token.string, line[token.end[1]:]
    at = dice.randrange(len(line))
    return token.start[0], dice.choice([
        before + after, before + other.string + after, before + other.string + " " + own + after,
        before + own + " " + own + after, line[:at] + line[at + 1:], " " + line, "",
        line[:at] + dice.choice("()[]{},:=.*'\"@ ") + line[at:]])


def cut_short(lines, tokens, _tree):
    token = dice.choice(tokens)
    end = dice.randint(token.start[1] + 1, token.end[1]) if token.type == tokenize.NAME else token.end[1]
    return {token.start[0]: lines[token.start[0] - 1][:end] + "\n"}


def left_open(lines, tokens, _tree):
    token = dice.choice([each for each in tokens if each.string in ")]}"] or tokens)
    line = lines[token.start[0] - 1]
    return {token.start[0]: line[:token.start[1]] + line[token.end[1]:]}


def no_body(_lines, _tokens, tree):
    blocks = [each for each in ast.walk(tree) if isinstance(each, ast.stmt) and hasattr(each, "body")
              and each.body[0].lineno > each.lineno]
    body = dice.choice(blocks).body if blocks else []
    first = min([each.lineno for each in body[:1] + getattr(body[0], "decorator_list", [])]) if body else 0
    return {number: "\n" for number in range(first, body[-1].end_lineno + 1)} if body else {}


def changed(lines, changes):
    return "".join(changes.get(number, line) for number, line in enumerate(lines, 1)).encode()


def report(label, right, count, share):
    print(f"{label}: {right} of {count}")
    return count > 0 and right >= share * count


def main():
    sources = {path: path.read_bytes() for path in sorted(library.rglob("*.py")) if "site-packages" not in path.parts}
    valid = {path: source for path, source in sources.items() if tree_of(source)}
    wrong = [path for path, source in valid.items() if run(source).returncode != 0]
    print(*(f"wrong: {path}\n" for path in wrong), end="")
    passed = report("Python accepted", len(valid) - len(wrong), len(valid), 1)

    texts = [source.decode() for source in valid.values()
             if source.isascii() and 2000 < len(source) < 40000 and not re.search(b"[\r\f]", source)]
    agreed = single = whole = broken = 0
    for text in dice.choices(texts, k=copies):
        lines, tokens, tree = text.splitlines(True), tokens_of(text), ast.parse(text)
        if not tokens:
            agreed += 1
            continue
        number, line = damaged(lines, tokens)
        source = changed(lines, {number: line})
        if (run(source).returncode == 0) == bool(tree_of(source)):
            agreed += 1
        else:
            print("disagrees:", repr(line), file=sys.stderr)

        for slip in (cut_short, left_open, no_body):
            changes = slip(lines, tokens, tree)
            source = changed(lines, changes)
            if tree_of(source):
                continue
            done = run(source, "--outline")
            listed = {(len(each) - len(each.lstrip()), int(each.split()[-1]))
                      for each in done.stdout.decode().splitlines()}
            others = {(2 * depth, node.lineno) for depth, node in outline(tree) if node.lineno not in changes}
            broken += 1
            single += done.stderr.count(b": error: ") == 1
            whole += others <= listed
            if done.stderr.count(b": error: ") != 1 or not others <= listed:
                print(slip.__name__, others <= listed, repr(changes)[:150], done.stderr.decode()[:700],
                      file=sys.stderr)
    passed &= report("Damaged Python with the verdict of ast.parse", agreed, copies, 0.99)
    passed &= report("Broken Python with one error", single, broken, 0.95)
    passed &= report("Broken Python with every other definition in the outline", whole, broken, 0.99)
    return 0 if passed else 1


sys.exit(main())
