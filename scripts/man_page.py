"""Write the man page, with each subcommand's options as the command itself gives them.

Usage: man_page.py build/bin/modster > share/man/modster.1
"""
import re
import subprocess
import sys

HEAD = r""".\" Written by scripts/man_page.py.
.TH MODSTER 1 "" modster
.SH NAME
modster \- design, judge and use conformal maps with the installed PROJ
.SH SYNOPSIS
.B modster
.I command
.RI [ arguments ]
.br
.B modster
.RI [ command ]
.B \-\-help
.br
.B modster \-\-version
.SH DESCRIPTION
modster is a module for the installed PROJ.
It adds
.BR +proj=mod_ster ,
Snyder's general Modified-Stereographic Conformal projection, and takes over
.BR +proj=stere ,
.B +proj=sterea
and
.BR +proj=ups .
This command loads it into other programs, designs maps, and measures, draws and exports any
projected CRS.
.PP
A CRS is a code such as
.BR MODSTER:ALASKA ,
a PROJ string as one argument, WKT, or a file that holds one.
Bare angles are in degrees, with longitudes east from Greenwich.
.SH COMMANDS
"""
TAIL = r""".SH EXIT STATUS
The status is 0 on success, 1 on failure, and 2 for a mistake in the arguments.
.B run
passes on the program's.
.SH ENVIRONMENT
.TP
.B MODSTER_KEEP_STERE=1
Leave stere, sterea and ups to stock PROJ.
.TP
.B MODSTER_NO_CODES=1
Load the operations without the MODSTER codes.
.TP
.B MODSTER_KERNEL
Force portable, avx2, avx512 or neon.
.TP
.B MODSTER_GDAL
The file of GDAL's shared library, for the command that pip installs to use in place of pyogrio's.
.TP
.BR MODSTER_GDAL_DATA ", " MODSTER_GDAL_PROJ_DATA ", " MODSTER_PROJ ", " MODSTER_PROJ_DATA
With MODSTER_GDAL: the folder of that GDAL's data, the folder of proj.db for a PROJ that is built
into it, the file of PROJ's shared library, and the folder of that PROJ's proj.db.
.SH FILES
.TP
.I $XDG_DATA_HOME/modster/designs.db
The saved designs, which are by default under
.IR \(ti/.local/share .
.SH EXAMPLES
.EX
modster design italy.geojson \-\-margin 20 \-\-save ITALY
modster run ogr2ogr \-t_srs MODSTER:ITALY out.gpkg in.gpkg
modster export \-\-portable MODSTER:ITALY > italy.wkt
.EE
.SH SEE ALSO
.BR proj (1),
.BR cs2cs (1),
and the manual in
.IR share/doc/modster .
"""
# An option, its value if it has one, and its help, which may go on in lines that are set far in.
OPTION = re.compile(r"  (-[-\w]+(?:, -[-\w]+)?)(?: (\S+))? +(.*(?:\n {10,}.*)*)\n")


def roff(text: str) -> str:
    plain = " ".join(text.split()).replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return rf"\&{plain}" if plain.startswith(".") else plain


def help_of(*words: str) -> str:
    return subprocess.run([sys.argv[1], *words, "--help"], check=True, capture_output=True,
                          text=True).stdout


def section(command: str, described: set[str]) -> str:
    """A block of options that an earlier subcommand has too is only named."""
    usage, *blocks = help_of(command).rstrip("\n").split("\n\n")
    lines = [f".SS {roff(usage.removeprefix('Usage: modster '))}"]
    repeated = []
    for block in filter(str.strip, blocks):
        options = OPTION.findall(block + "\n")
        if options and block in described:
            repeated += [rf"\fB{roff(name)}\fR" for name, _, _ in options]
            continue
        described.add(block)
        rest = OPTION.sub("", block + "\n")
        if rest.startswith("  "):
            lines += [".IP", ".EX", *map(roff, rest.splitlines()), ".EE"]
        elif rest.strip():
            lines += [".PP", roff(rest)] if len(lines) > 1 else [roff(rest)]
        for name, value, text in options:
            lines += [".TP", rf"\fB{roff(name)}\fR \fI{roff(value)}\fR", roff(text)]
    if repeated:
        lines += [".PP", f"It also takes these, as above: {', '.join(repeated)}."]
    return "\n".join(lines) + "\n"


def main() -> None:
    commands: list[str] = re.findall(r"(?m)^  (\w+) ", help_of())
    commands.remove("design")
    commands.insert(0, "design")  # which has most of the shared options
    described: set[str] = set()
    print(HEAD + "".join(section(command, described) for command in commands) + TAIL, end="")


if __name__ == "__main__":
    main()
