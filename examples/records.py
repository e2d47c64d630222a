"""Tyto's records as bytes: Avro's single-object encoding of the published schemas."""

import io
import json
from pathlib import Path
from typing import Any

import avro.io
import avro.schema

SCHEMAS = Path(__file__).resolve().parent.parent / "schemas/src/main/avro"
CRC_SEED = 0xC15D213AA4D7A795


def canonical(node: Any, namespace: str = "") -> Any:
    """The parsing canonical form of records, arrays and unions. Avro 1.11.1's own is not Java's."""
    if isinstance(node, list):
        return [canonical(branch, namespace) for branch in node]
    if isinstance(node, str):
        return node if node.islower() else f"{namespace}.{node}"
    if node["type"] == "array":
        return {"type": "array", "items": canonical(node["items"], namespace)}
    if node["type"] != "record":
        return node["type"]
    namespace = node.get("namespace", namespace)
    fields = [{"name": field["name"], "type": canonical(field["type"], namespace)}
              for field in node["fields"]]
    return {"name": f"{namespace}.{node['name']}", "type": "record", "fields": fields}


def fingerprint(text: str) -> bytes:
    """The CRC-64-AVRO of the Avro specification."""
    crc = CRC_SEED
    for byte in text.encode():
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (CRC_SEED if crc & 1 else 0)
    return crc.to_bytes(8, "little")


class Codec:
    """Reads and writes the records of one .avsc file."""

    def __init__(self, name: str, folder: Path = SCHEMAS) -> None:
        text = (folder / f"{name}.avsc").read_text(encoding="utf-8")
        self.schema = avro.schema.parse(text)
        form = json.dumps(canonical(json.loads(text)), separators=(",", ":"))
        self.header = b"\xc3\x01" + fingerprint(form)

    def encode(self, record: dict[str, Any]) -> bytes:
        out = io.BytesIO()
        out.write(self.header)
        avro.io.DatumWriter(self.schema).write(record, avro.io.BinaryEncoder(out))
        return out.getvalue()

    def decode(self, value: bytes) -> Any:
        body = io.BytesIO(value)
        if body.read(len(self.header)) != self.header:
            raise ValueError("The record has another schema: use the .avsc of the job's release.")
        return avro.io.DatumReader(self.schema).read(avro.io.BinaryDecoder(body))
