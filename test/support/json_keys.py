"""The shape of a JSON value."""

KINDS = {bool: "boolean", int: "number", float: "number", str: "string"}


def keys_of(value, path=""):
    """The kind of each value that is not null, by its path, as in {"points.*.x": "number"}."""
    if isinstance(value, dict):
        members = value.items()
    elif isinstance(value, list):
        members = [("*", member) for member in value]
    else:
        return {} if value is None else {path[1:]: KINDS[type(value)]}
    return {key: kind for name, member in members
            for key, kind in keys_of(member, f"{path}.{name}").items()}
