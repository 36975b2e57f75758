"""How pip builds bigmul (PEP 517). The Makefile does the work, and this packs its results."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

PROJECT = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
(VERSION,) = re.findall(r'BIGMUL_VERSION "(.*)"', Path("include/bigmul/runtime.h").read_text())
NAME = f"bigmul-{VERSION}"
METADATA = f"""Metadata-Version: 2.2
Name: bigmul
Version: {VERSION}
Summary: {PROJECT["description"]}
Requires-Python: {PROJECT["requires-python"]}
""".encode()


def make(goal: str, product: str) -> bytes:
    """In a fresh folder, with none of the flags of a make that may have called pip."""
    variables = {"CFLAGS": "-O2", **os.environ, "MAKEFLAGS": f"-s -j{os.cpu_count() or 1}"}
    with tempfile.TemporaryDirectory() as build:
        settings = [f"BUILD={build}", f"PYTHON_INCLUDE={sysconfig.get_path('include')}"]
        subprocess.run([os.environ.get("MAKE", "make"), goal, *settings], check=True, env=variables)
        return Path(build, product).read_bytes()


def record_of(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    tag = "cp311-abi3-" + re.sub("[-.]", "_", sysconfig.get_platform())
    info = f"{NAME}.dist-info"
    files = {
        f"bigmul/{f.name}": f.read_bytes()
        for f in sorted(Path("python/bigmul").glob("*py*"))
        if f.is_file()
    }
    files["bigmul/_core.abi3.so"] = make("python-extension", "extension/_core.abi3.so")
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: bigmul\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    )
    record = "".join(record_of(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = Path(wheel_directory, f"{NAME}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The tarball of `make dist`, and the metadata."""
    sdist = Path(sdist_directory, f"{NAME}.tar.gz")
    tarball = io.BytesIO(make("dist", sdist.name))
    with tarfile.open(fileobj=tarball) as source, tarfile.open(sdist, "w:gz") as archive:
        for member in source:
            archive.addfile(member, source.extractfile(member) if member.isfile() else None)
        info = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA))
    return sdist.name
