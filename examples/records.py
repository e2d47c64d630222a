"""Tyto's records as bytes: Avro's single-object encoding of the published schemas."""

import io
from pathlib import Path
from typing import Any

import avro.io
import avro.schema

SCHEMAS = Path(__file__).resolve().parent.parent / "schemas/src/main/avro"
CRC_SEED = 0xC15D213AA4D7A795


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
        self.schema = avro.schema.parse((folder / f"{name}.avsc").read_text(encoding="utf-8"))
        self.header = b"\xc3\x01" + fingerprint(self.schema.canonical_form)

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
