"""Turns what a release's headers declare into lines of C++ that use it, with libclang.

In a line, `@` stands for a name of its own and `make<T>()` for a value of type T. Some lines are
guesses, such as that a class can be copied: the recorder keeps those that hold for the release.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from clang.cindex import (AccessSpecifier, AvailabilityKind, Cursor, CursorKind, Index,
                          PrintingPolicy, RefQualifierKind, Type, TypeKind)

CLASSES = (CursorKind.CLASS_DECL, CursorKind.STRUCT_DECL, CursorKind.UNION_DECL)
ALIASES = (CursorKind.TYPE_ALIAS_DECL, CursorKind.TYPEDEF_DECL)
TEMPLATES = (CursorKind.CLASS_TEMPLATE, CursorKind.FUNCTION_TEMPLATE, CursorKind.CONCEPT_DECL,
             CursorKind.TYPE_ALIAS_TEMPLATE_DECL)
FUNCTIONS = (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD, CursorKind.CONSTRUCTOR,
             CursorKind.CONVERSION_FUNCTION)


def qualified(cursor: Cursor) -> str:
    parent = cursor.semantic_parent
    outermost = parent.kind == CursorKind.TRANSLATION_UNIT
    return str(cursor.spelling) if outermost else f"{qualified(parent)}::{cursor.spelling}"


def spell(kind: Type, where: Cursor) -> str:
    return str(kind.get_fully_qualified_name(PrintingPolicy.create(where)))


def parameter_types(function: Cursor) -> list[str]:
    return [spell(each.type, function) for each in function.get_arguments()]


def calls(function: Cursor) -> Iterator[str]:
    """A call with every argument, and one that leaves out those with defaults."""
    values = [f"make<{each}>()" for each in parameter_types(function)]
    optional = sum(any(token.spelling == "=" for token in each.get_tokens())
                   for each in function.get_arguments())
    owner = qualified(function.semantic_parent)
    callee = qualified(function)
    if function.kind != CursorKind.FUNCTION_DECL and not function.is_static_method():
        reference = "" if function.type.get_ref_qualifier() == RefQualifierKind.RVALUE else "&"
        subject = f"make<{'const ' if function.is_const_method() else ''}{owner}{reference}>()"
        callee = f"{subject}.{function.spelling}"
    result = spell(function.result_type, function)
    for count in sorted({len(values), len(values) - optional}):
        arguments = ", ".join(values[:count])
        if function.kind == CursorKind.CONSTRUCTOR:
            yield f"auto @() {{ return new {owner}({arguments}); }}"
        elif function.kind == CursorKind.CONVERSION_FUNCTION:
            yield f"auto @() {{ return static_cast<{result}>({subject}); }}"
        elif result == "void":
            yield f"void @() {{ {callee}({arguments}); }}"
        else:
            yield f"auto @() -> {result} {{ return {callee}({arguments}); }}"


def subclasses(record: Cursor) -> Iterator[str]:
    """A user's subclass must still override what it did, and be left with nothing pure."""
    def override(method: Cursor) -> str:
        return (f"auto {method.spelling}({', '.join(parameter_types(method))})"
                f"{' const' if method.is_const_method() else ''}"
                f" -> {spell(method.result_type, method)} override;")

    virtual = [each for each in record.get_children()
               if each.kind == CursorKind.CXX_METHOD and each.is_virtual_method()]
    if not virtual or any(each.kind == CursorKind.CXX_FINAL_ATTR for each in record.get_children()):
        return
    for method in virtual:
        yield f"struct @ : {qualified(record)} {{ {override(method)} }};"
    pure = " ".join(override(each) for each in virtual if each.is_pure_virtual_method())
    yield f"struct @ : {qualified(record)} {{ {pure} }}; static_assert(!std::is_abstract_v<@>);"


def class_uses(record: Cursor) -> Iterator[str]:
    name = qualified(record)
    yield f"static_assert(sizeof({name}) > 0);"
    for trait in ("default_constructible", "copy_constructible", "move_constructible"):
        yield f"static_assert(std::is_{trait}_v<{name}>);"
    yield from subclasses(record)
    members = [each for each in record.get_children()
               if each.access_specifier == AccessSpecifier.PUBLIC]
    fields = [f".{each.spelling} = make<{spell(each.type, each)}>()" for each in members
              if each.kind == CursorKind.FIELD_DECL and each.type.kind != TypeKind.CONSTANTARRAY]
    if fields:
        yield f"auto @() {{ return new {name}{{{', '.join(fields)}}}; }}"
    for member in members:
        if member.kind == CursorKind.CXX_BASE_SPECIFIER:
            yield f"auto @() -> {spell(member.type, record)}& {{ return make<{name}&>(); }}"
        elif member.kind not in TEMPLATES:
            yield from uses_of(member)


def uses_of(cursor: Cursor) -> Iterator[str]:
    if cursor.kind in CLASSES and cursor.is_definition():
        yield from class_uses(cursor)
    elif cursor.kind == CursorKind.ENUM_DECL:
        for each in cursor.get_children():
            if each.kind == CursorKind.ENUM_CONSTANT_DECL:
                yield f"auto @() {{ return {qualified(each)}; }}"
    elif cursor.kind in ALIASES:
        yield f"using @ = {qualified(cursor)};"
    elif cursor.kind in TEMPLATES:
        yield f"namespace @ {{ using {qualified(cursor)}; }}"
    elif cursor.kind in FUNCTIONS and cursor.availability == AvailabilityKind.AVAILABLE:
        yield from calls(cursor)
    elif cursor.kind in (CursorKind.VAR_DECL, CursorKind.FIELD_DECL):
        value = (qualified(cursor) if cursor.kind == CursorKind.VAR_DECL
                 else f"make<{qualified(cursor.semantic_parent)}&>().{cursor.spelling}")
        yield f"auto @() -> Readable<{spell(cursor.type, cursor)}> {{ return {value}; }}"


def register_map(text: str) -> Iterator[str]:
    """Firmware and drivers rely on a generated header's numbers, and not only on its names."""
    block = re.findall(r"^namespace (\S+)", text, re.MULTILINE)[0]
    for kind, short, value in re.findall(r"inline constexpr (\S+) (\w+)[ ={]+(.*?)}?;", text):
        name, parts = f"{block}::{short}", value.split(", ")
        if kind == "Register":
            _, offset, count, stride, access, reset = parts
            facts = [f"base == {block}::base", f"offset == {offset}", f"count >= {count}",
                     f"access == ssdvp::regs::{access}", f"reset == {reset}"]
            facts += [f"stride == {stride}"] if count != "1" else []
            yield f"static_assert({' && '.join(f'{name}.{fact}' for fact in facts)});"
        elif kind == "Field":
            yield f"static_assert({name}.lsb == {parts[0]} && {name}.width == {parts[1]});"
        else:
            yield f"static_assert({name} == {value});"


def declarations_in(scope: Cursor) -> Iterator[Cursor]:
    for cursor in scope.get_children():
        if cursor.kind != CursorKind.NAMESPACE:
            # A member that is defined outside its class has been met inside it.
            if scope.kind == CursorKind.NAMESPACE and cursor.semantic_parent.kind == scope.kind:
                yield cursor
        elif qualified(cursor).startswith("ssdvp") and cursor.spelling != "detail":
            yield from declarations_in(cursor)


def uses_by_header(include: Path) -> dict[str, list[str]]:
    headers = sorted(str(each.relative_to(include)) for each in include.rglob("*.h"))
    uses: dict[str, list[str]] = {header: [] for header in headers}
    unit = Index.create().parse(
        "all.cpp", ["-std=c++20", "-DSC_INCLUDE_DYNAMIC_PROCESSES", f"-I{include}"],
        [("all.cpp", "".join(f'#include "{header}"\n' for header in headers))])
    if errors := [str(each) for each in unit.diagnostics if each.severity >= each.Error]:
        raise SystemExit("\n".join(["the release's headers do not compile together:", *errors]))
    for cursor in declarations_in(unit.cursor):
        lines = uses[str(Path(cursor.location.file.name).relative_to(include))]
        # libclang leaves some names in template arguments as the header spelt them.
        lines += ["using namespace ssdvp;", f"using namespace {qualified(cursor.semantic_parent)};"]
        lines += uses_of(cursor)
    for header in headers:
        if (text := (include / header).read_text()).startswith("// Generated from"):
            uses[header] = list(register_map(text))
    return {header: list(dict.fromkeys(lines)) for header, lines in uses.items()}
