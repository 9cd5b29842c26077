"""List the public Python names of a checkout, given as the argument, with their parameters."""

import ast
import sys
from pathlib import Path

# Streamlit runs these as scripts.
SCRIPTS = ("apps.main", "apps.views.")


def parameters(function):
    given = function.args
    return " ".join(one.arg for one in (*given.args, *given.kwonlyargs) if one.arg not in ("self", "cls"))


def names(body, within=""):
    for node in body:
        if isinstance(node, ast.FunctionDef):
            yield f"{within}{node.name} {parameters(node)}".strip()
        elif isinstance(node, ast.ClassDef):
            yield within + node.name
            yield from names(node.body, f"{within}{node.name}.")
        elif isinstance(node, ast.AnnAssign | ast.Assign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            yield from (within + target.id for target in targets if isinstance(target, ast.Name))


def is_public(line):
    parts = line.split()[0].split(".")
    return not any(part.startswith("_") and part != "__init__" for part in parts)


if __name__ == "__main__":
    root = Path(sys.argv[1])
    for package in ("apps", "ingest", "python_udfs", "warehouse"):
        for path in sorted((root / package).rglob("*.py")):
            module = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
            if not module.startswith(SCRIPTS) and not module.endswith("__main__"):
                found = names(ast.parse(path.read_text(encoding="utf-8")).body)
                print(f"{module}:", ", ".join(filter(is_public, found)))
