"""Tyto's records as bytes: Avro's single-object encoding of the published schemas."""

import io
import json
from pathlib import Path
from typing import Any, Optional

import avro.io
import avro.schema

SCHEMAS = Path(__file__).resolve().parent.parent / "schemas/src/main/avro"
HISTORY = SCHEMAS.parent / "resources/dev/tyto/schemas/codec/history"
ADDITIONS = "tyto.additions"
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


def merged(value: Any, added: Any) -> Any:
    """A record with the fields of its header laid over it, known to this release or not."""
    if isinstance(value, dict) and isinstance(added, dict):
        return value | {name: merged(value.get(name), more) for name, more in added.items()}
    if isinstance(value, list) and value:
        return [merged(item, more) for item, more in zip(value, added)]
    return added


class Codec:
    """Reads and writes the records of one .avsc file."""

    def __init__(self, name: str, folder: Path = SCHEMAS) -> None:
        text = (folder / f"{name}.avsc").read_text(encoding="utf-8")
        self.schema = avro.schema.parse(text)
        form = json.dumps(canonical(json.loads(text)), separators=(",", ":"))
        self.header = b"\xc3\x01" + fingerprint(form)
        self.written = {self.header: self.schema}
        for path in HISTORY.glob(f"{name}-*.avsc"):
            header = b"\xc3\x01" + bytes.fromhex(path.stem.split("-")[1])
            self.written[header] = avro.schema.parse(path.read_text(encoding="utf-8"))

    def encode(self, record: dict[str, Any]) -> bytes:
        out = io.BytesIO()
        out.write(self.header)
        avro.io.DatumWriter(self.schema).write(record, avro.io.BinaryEncoder(out))
        return out.getvalue()

    def decode(self, value: bytes, headers: Optional[list[tuple[str, bytes]]] = None) -> Any:
        """A Kafka record's value, with the fields that later releases put in its header."""
        body = io.BytesIO(value)
        written = self.written.get(body.read(len(self.header)))
        if written is None:
            raise ValueError("The record has another schema: use the .avsc of the job's release.")
        record = avro.io.DatumReader(written, self.schema).read(avro.io.BinaryDecoder(body))
        return merged(record, json.loads(dict(headers or []).get(ADDITIONS, b"{}")))
