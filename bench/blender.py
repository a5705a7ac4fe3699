"""Imports each model of a JSON list of [input, output] pairs, exports it where an output is given, and prints its faces."""
import json
import sys

import bpy
import numpy

# The importer of Blender 3.4 uses a name that NumPy 1.24 has dropped.
if "bool" not in vars(numpy):
    numpy.bool = bool

for source, output in json.load(open(sys.argv[-1], encoding="utf-8")):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    try:
        bpy.ops.import_scene.gltf(filepath=source)
        faces = sum(len(mesh.polygons) for mesh in bpy.data.meshes)
        if output:
            bpy.ops.export_scene.gltf(filepath=output, export_format="GLB")
    except RuntimeError:
        faces = None
    print("\nRESULT " + json.dumps([source, faces]), flush=True)
