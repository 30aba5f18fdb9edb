"""Loading the module into QGIS's PROJ, which may refuse it."""
import functools
from typing import Optional

import modster


@functools.cache
def refusal() -> Optional[str]:
    """Register the module, and say why QGIS's PROJ lacks it if it does. The tools still work then,
    but QGIS can run only the portable form of a map."""
    modster.kernel()  # which raises if the library itself cannot work here
    try:
        modster.register()
    except modster.Error as error:
        return str(error)
    return None
