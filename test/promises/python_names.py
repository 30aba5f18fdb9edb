"""Prints the Python package's public names as JSON, each with its parameters or members."""
import dataclasses
import inspect
import json
import typing

import modster


def parameters(function):
    """A parameter that may be given by position has its place; **options gives its keywords."""
    for place, (name, parameter) in enumerate(inspect.signature(function).parameters.items()):
        if parameter.kind is parameter.VAR_KEYWORD:
            for keywords in typing.get_args(parameter.annotation):
                yield from (f"{keyword}=" for keyword in keywords.__annotations__)
            continue
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} at {place}"
        yield f"{name}=" if parameter.default is not parameter.empty else f"{name} is required"
        if parameter.default not in (parameter.empty, None):
            yield f"{name}={parameter.default!r}"


def traits(value):
    if inspect.isfunction(value):
        return list(parameters(value))
    if not inspect.isclass(value):
        return []
    fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else []
    members = [name for name in [*dir(value), *(field.name for field in fields)]
               if not name.startswith("_")]
    return [f"is a {base.__name__}" for base in value.__mro__] + members + [
        f"{name}: {trait}" for name in members if inspect.isfunction(getattr(value, name, None))
        for trait in parameters(getattr(value, name))]


print(json.dumps({name: traits(getattr(modster, name)) for name in modster.__all__}, indent=0))
