"""What is kept of a release, in one archive: its files, and what its program made of them."""

import io
import json
import lzma
import tarfile
from dataclasses import asdict, dataclass
from pathlib import Path

from running import Command, Outcome

FOLDERS = ("scenarios", "presets", "examples", "inputs", "stored")
MANIFEST = "recording.json"
# Results name their inputs by absolute paths, which the archive must not hold.
HERE = b"@HERE@"


@dataclass
class Recording:
    names: list[str]
    uses: dict[str, list[str]]  # by header
    commands: list[tuple[Command, Outcome]]

    def save(self, work: Path, archive: Path) -> None:
        (work / MANIFEST).write_text(json.dumps(asdict(self), indent=0))
        files = [file for folder in FOLDERS for file in (work / folder).rglob("*")]
        with lzma.open(archive, "wb", preset=9) as stream, tarfile.open(None, "w", stream) as tar:
            for file in sorted(filter(Path.is_file, [work / MANIFEST, *files])):
                content = file.read_bytes()
                if file.suffix != ".safetensors":
                    content = content.replace(bytes(work), HERE)
                if bytes(work.parent) in content:
                    raise SystemExit(f"{file} names a path of this machine")
                member = tarfile.TarInfo(str(file.relative_to(work)))
                member.size = len(content)
                tar.addfile(member, io.BytesIO(content))

    @staticmethod
    def unpack(archive: Path, work: Path) -> "Recording":
        with tarfile.open(archive) as tar:
            for member in tar:
                if stream := tar.extractfile(member):
                    (work / member.name).parent.mkdir(parents=True, exist_ok=True)
                    (work / member.name).write_bytes(stream.read().replace(HERE, bytes(work)))
        manifest = json.loads((work / MANIFEST).read_text())
        return Recording(manifest["names"], manifest["uses"],
                         [(Command(**command), Outcome(**outcome))
                          for command, outcome in manifest["commands"]])
