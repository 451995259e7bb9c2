"""Roomwright: Flat Kind.

A placed component never updates, so the work is done in the library.
"""

import Grasshopper
import Rhino
import System
import System.Collections.Generic


class Component(Grasshopper.Kernel.GH_ScriptInstance):
    def RunScript(
        self,
        bedrooms,
        area,
        share,
        count,
        name: str,
        rooms: System.Collections.Generic.List[object],
        relations: System.Collections.Generic.List[object],
        balcony,
    ):
        inputs = dict(locals())
        try:
            from roomwright import grasshopper
        except ImportError:
            error = Grasshopper.Kernel.GH_RuntimeMessageLevel.Error
            text = "Run Roomwright's install.py in the ScriptEditor; restart Rhino."
            ghenv.Component.AddRuntimeMessage(error, text)
            return None
        return grasshopper.run("flat_kind", ghenv.Component, inputs)
