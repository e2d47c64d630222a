"""Plays the cf32 files STEM.0 and STEM.1 round and round, into one of GNU Radio's ZeroMQ sinks.

Usage: flowgraph.py STEM RATE pub|push|rep tags|plain PORT [PORT]
With one port, the sink has vectors of both channels. With two, each channel has a sink.
"""

import sys

import pmt
from gnuradio import blocks, gr, zeromq


def tags() -> list[gr.tag_t]:
    """A value of every type that a tag can have, so that a reader has to step over each."""
    values = [
        True, None, "text", 5, 1 << 40, 0.5, 1j, (1, 2.0), [1, "a"], {"a": 1, "b": {"c": 2.0}},
    ]
    made = [pmt.to_pmt(value) for value in values] + [
        pmt.from_uint64(7), pmt.cons(pmt.PMT_T, pmt.PMT_F), pmt.make_vector(2, pmt.PMT_F),
        pmt.init_u8vector(3, [1, 2, 3]), pmt.init_s16vector(1, [1]), pmt.init_s32vector(1, [1]),
        pmt.init_f32vector(1, [1]), pmt.init_f64vector(1, [1]), pmt.init_c32vector(1, [1j]),
        pmt.init_c64vector(1, [1j]),
    ]
    return [
        gr.python_to_tag({"offset": 1000 * n, "key": pmt.intern("note"), "value": value})
        for n, value in enumerate(made)
    ]


def main() -> None:
    stem, rate, kind, header, *ports = sys.argv[1:]
    graph = gr.top_block()
    size = gr.sizeof_gr_complex
    join = blocks.streams_to_vector(size, 2)
    for channel in range(2):
        source = blocks.file_source(size, f"{stem}.{channel}", True)
        graph.connect(source, (join, channel))
    silence = blocks.vector_source_c([0j] * 200_000, True, 2, tags())
    tagged = blocks.add_cc(2)
    paced = blocks.throttle(2 * size, float(rate))
    graph.connect(join, (tagged, 0))
    graph.connect(silence, (tagged, 1))
    graph.connect(tagged, paced)

    def sink(port: str, length: int) -> gr.basic_block:
        make = getattr(zeromq, f"{kind}_sink")
        key = ["radar"] if kind == "pub" else []
        return make(size, length, f"tcp://127.0.0.1:{port}", 100, header == "tags", -1, *key)

    if len(ports) == 1:
        graph.connect(paced, sink(ports[0], 2))
    else:
        split = blocks.vector_to_streams(size, 2)
        graph.connect(paced, split)
        for channel, port in enumerate(ports):
            graph.connect((split, channel), sink(port, 1))
    graph.start()
    print("Playing", flush=True)
    graph.wait()


if __name__ == "__main__":
    main()
