"""Lets setuptools build the extension with CMake. PROPLET_BUILD_DIR names a build folder to reuse."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def pybind11_options() -> list[str]:
    try:
        import pybind11
        return [f"-Dpybind11_ROOT={pybind11.get_cmake_dir()}"]
    except ImportError:
        return []  # CMake finds the system's


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        reused = os.environ.get("PROPLET_BUILD_DIR")
        folder = Path(reused or self.build_temp).resolve()
        options = ["-DPROPLET_BUILD_PYTHON=ON"]
        if not reused:
            options += ["-DPROPLET_BUILD_TOOLS=OFF", "-DPROPLET_INSTALL=OFF",
                        f"-DPython_EXECUTABLE={sys.executable}", *pybind11_options()]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options], check=True)
        subprocess.run(["cmake", "--build", folder, "--target", "proplet_python", "-j", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "proplet" / target.name, target)


setup(version=re.findall(r"project\(proplet VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("proplet._core", [])], cmdclass={"build_ext": BuildWithCMake})
