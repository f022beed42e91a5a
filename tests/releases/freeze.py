#!/usr/bin/python3
"""Prints a names.cc, which uses each name that an installed Lode's headers declare. It needs python3-clang-16.

    freeze.py PREFIX/include >tests/releases/VERSION/names.cc
"""

import re
import sys
from pathlib import Path

from clang.cindex import AccessSpecifier, Config, CursorKind, Index, TypeKind

# A class template's members are checked on this instance of it.
INSTANCES = {"Rows": "<int>", "Buffer": "<int>", "WorkerLocal": "<int>", "BitSet": "<2>", "VertexSet": "<uint64_t>",
             "Collector": "<lode::Iss>", "Link": "<int>", "BitSearch": "<2>"}
SPELLINGS = [(r"absl::debian\d+::", "absl::"), (r", 18446744073709551615(UL)?", ""), (r"unsigned long", "uint64_t"),
             (r"std::basic_(string|string_view)<char>", r"std::\1"), (r"unsigned int", "uint32_t"),
             (r" ([&*])", r"\1")]
RECORDS = (CursorKind.STRUCT_DECL, CursorKind.CLASS_DECL)
FUNCTIONS = (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD, CursorKind.CONSTRUCTOR)


def spelled(type):
    text = type.get_canonical().spelling
    for pattern, replacement in SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return text


def full_name(cursor):
    parent = cursor.semantic_parent
    return ("" if parent.kind == CursorKind.TRANSLATION_UNIT else full_name(parent) + "::") + cursor.spelling


def public(record):
    return [member for member in record.get_children()
            if member.access_specifier == AccessSpecifier.PUBLIC and member.semantic_parent is not None]


def calls(function):
    """One with all arguments, and one without those that have defaults."""
    parameters = list(function.get_arguments())
    needed = sum("=" not in [token.spelling for token in parameter.get_tokens()] for parameter in parameters)
    types = list(function.type.get_canonical().argument_types())
    owner = function.semantic_parent
    for count in sorted({min(needed, len(types)) if parameters else len(types), len(types)}):
        arguments = ", ".join(f"A<{spelled(type)}>()" for type in types[:count])
        if function.kind == CursorKind.CONSTRUCTOR:
            if not owner.is_abstract_record():
                yield f"static_cast<void>({full_name(owner)}({arguments}));"
            continue
        name = full_name(function)
        if function.kind == CursorKind.CXX_METHOD and not function.is_static_method():
            reference = "&&" if function.type.spelling.endswith("&&") else "&"
            name = f"A<{'const ' * function.is_const_method()}{full_name(owner)}{reference}>().{function.spelling}"
        yield f"GIVES(({name}({arguments})), {spelled(function.type.get_canonical().get_result())});"


def fields(record):
    """Their types, and that nothing has come between them."""
    name = full_name(record)
    members = [member for member in public(record) if member.kind == CursorKind.FIELD_DECL]
    for member in members:
        yield f"Same<decltype({name}::{member.spelling}), {spelled(member.type)}>();"
    is_plain = all(child.kind != CursorKind.CXX_BASE_SPECIFIER and (child.kind != CursorKind.FIELD_DECL or
                   child in members and child.type.kind != TypeKind.LVALUEREFERENCE) for child in record.get_children())
    if members and is_plain:
        twin = " ".join(f"decltype(S::{member.spelling}) {member.spelling};" for member in members)
        places = " && ".join(f"offsetof(S, {member.spelling}) == offsetof(T, {member.spelling})" for member in members)
        yield f"{{ using S = {name}; struct T {{ {twin} }}; static_assert({places}); }}"


def named_members(type, members):
    names = dict.fromkeys(member.spelling for member in members)
    if names:
        yield f"{{ using S = {type}; struct T : S {{ {' '.join(f'using S::{name};' for name in names)} }}; }}"


def uses(cursor):
    name = full_name(cursor)
    if cursor.kind in FUNCTIONS:
        is_hidden = "delete" in [token.spelling for token in cursor.get_tokens()][-2:] or cursor.is_default_method()
        if not is_hidden and cursor.lexical_parent == cursor.semantic_parent:
            yield from calls(cursor)
    elif cursor.kind in RECORDS and cursor.is_definition() and cursor.spelling:
        yield f"static_assert(sizeof({name}) > 0);"
        yield from fields(cursor)
        templates = (member for member in public(cursor) if member.kind == CursorKind.FUNCTION_TEMPLATE)
        yield from named_members(name, (each for each in templates if not each.spelling.startswith(cursor.spelling)))
        for member in public(cursor):
            yield from uses(member)
    elif cursor.kind == CursorKind.ENUM_DECL and cursor.is_definition():
        for value in cursor.get_children():
            yield f"static_assert(static_cast<int>({name}::{value.spelling}) == {value.enum_value});"
    elif cursor.kind == CursorKind.TYPE_ALIAS_DECL:
        yield f"Same<{name}, {spelled(cursor.underlying_typedef_type)}>();"
    elif cursor.kind == CursorKind.VAR_DECL:
        yield f"Same<decltype({name}), {spelled(cursor.type)}>();"
    elif "TEMPLATE" in cursor.kind.name and cursor.semantic_parent.kind == CursorKind.NAMESPACE:
        yield f"{{ using {name}; }}"
        if cursor.kind == CursorKind.CLASS_TEMPLATE and cursor.spelling in INSTANCES:
            kinds = (CursorKind.CXX_METHOD, CursorKind.FUNCTION_TEMPLATE, CursorKind.FIELD_DECL, CursorKind.VAR_DECL)
            yield from named_members(name + INSTANCES[cursor.spelling], (
                member for member in public(cursor) if member.kind in kinds and "<" not in member.spelling))


def declarations(scope, root):
    for cursor in scope.get_children():
        if cursor.location.file is None or not cursor.location.file.name.startswith(str(root)):
            continue
        if cursor.kind == CursorKind.NAMESPACE:
            yield from declarations(cursor, root)
        elif cursor.semantic_parent is not None and cursor.semantic_parent.kind == CursorKind.NAMESPACE:
            yield cursor


def main(include):
    root = include / "lode"
    headers = sorted(str(path.relative_to(root)) for path in root.rglob("*.h")
                     if path.parent.name != "v1" and not path.read_text().startswith("// Internal"))
    includes = "".join(f"#include <{header}>\n" for header in headers)
    Config.set_library_file("libclang-16.so.1")
    unit = Index.create().parse("all.cc", ["-std=c++20", f"-I{root}", f"-I{include}"], [("all.cc", includes)])
    errors = [str(diagnostic) for diagnostic in unit.diagnostics if diagnostic.severity >= diagnostic.Error]
    if errors:
        sys.exit("\n".join(errors))
    declared = {header: [] for header in headers}
    for cursor in declarations(unit.cursor, root):
        declared.get(str(Path(cursor.location.file.name).relative_to(root)), []).append(cursor)

    print("// Each name of a release, as tests/releases/freeze.py found it. Never edit this file.\n"
          f'// clang-format off\n\n{includes}\n#include "../uses.h"')
    for header, cursors in declared.items():
        macros = re.findall(r"^#define (\w+)\(", (root / header).read_text(), re.M)
        names = dict.fromkeys(cursor.spelling for cursor in cursors if cursor.spelling.isidentifier())
        print(f"\n// {header} declares: {' '.join([*names, *macros])}")
        print(f"extern \"C\" void {re.sub(r'[/.]', '_', header)}() {{")
        print("".join(f"  {line}\n" for line in dict.fromkeys(line for each in cursors for line in uses(each))) + "}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
