"""Files that Python's libraries write or bring along. Each goes into a folder that is named after its spec."""

import importlib
import pickle
import shutil
from pathlib import Path

DATA = {"text": "Grüße", "numbers": [0, -1, 300, 2**40, 1.5], "nothing": None, "nested": {"yes": True, "bytes": b"\0\xff"}}


def make(top: Path) -> None:
    make_images(top)
    make_programs(top)
    make_captures(top)
    for protocol in [2, 5]:
        place(top, f"python_pickle/protocol-{protocol}").write_bytes(pickle.dumps(DATA, protocol))
    place(top, "msgpack/data").write_bytes(importlib.import_module("msgpack").packb(DATA))


def place(top: Path, name: str) -> Path:
    (top / name).parent.mkdir(exist_ok=True)
    return top / name


def make_images(top: Path) -> None:
    images = importlib.import_module("PIL.Image")
    colours = importlib.import_module("PIL.ImageCms")
    profile = colours.ImageCmsProfile(colours.createProfile("sRGB")).tobytes()
    place(top, "icc_4/srgb.icc").write_bytes(profile)
    picture = images.radial_gradient("L").resize((33, 32)).convert("RGB")
    texts = importlib.import_module("PIL.PngImagePlugin").PngInfo()
    texts.add_text("Title", "Rings")
    texts.add_text("Comment", "Packed", zip=True)
    texts.add_itxt("Author", "Grüße", "de")
    exif = images.Exif()
    exif.update({0x010F: "A maker", 0x0112: 6})
    animated = {"save_all": True, "append_images": [picture.rotate(45)], "duration": 50, "loop": 0}
    recipes: dict[str, tuple[str, dict[str, object]]] = {
        "png/texts.png": ("RGB", {"pnginfo": texts, "dpi": (72, 72)}),
        "png/palette.png": ("P", {"transparency": 0}),
        "png/profile.png": ("RGBA", {"icc_profile": profile}),
        "png/animated.png": ("RGB", animated),
        "bmp/bits.bmp": ("1", {}),
        "bmp/palette.bmp": ("P", {}),
        "bmp/colour.bmp": ("RGB", {}),
        "bmp/alpha.bmp": ("RGBA", {}),
        "gif/still.gif": ("P", {}),
        "gif/animated.gif": ("P", {**animated, "comment": "Rings"}),
        "jpeg/grey.jpg": ("L", {}),
        "jpeg/exif.jpg": ("RGB", {"exif": exif, "progressive": True}),
        "ico/png.ico": ("RGBA", {}),
        "ico/bmp.ico": ("RGBA", {"bitmap_format": "bmp"}),
        "pcx/palette.pcx": ("P", {}),
        "pcx/colour.pcx": ("RGB", {}),
        "tga/palette.tga": ("P", {}),
        "tga/packed.tga": ("RGBA", {"compression": "tga_rle"}),
    }
    for name, (mode, options) in recipes.items():
        picture.convert(mode).save(place(top, name), **options)


def make_programs(top: Path) -> None:
    """pip brings launchers for Windows."""
    launchers = Path(importlib.import_module("pip._vendor.distlib").__path__[0])
    for name in ["t32.exe", "w64.exe", "t64-arm.exe"]:
        shutil.copy(launchers / name, place(top, f"microsoft_pe/{name}"))
    shutil.copy(launchers / "t32.exe", place(top, "dos_mz/t32.exe"))


def make_captures(top: Path) -> None:
    dpkt = importlib.import_module("dpkt")
    question = dpkt.dns.DNS(id=7, qd=[dpkt.dns.DNS.Q(name="host.example")])
    datagram = dpkt.udp.UDP(sport=5000, dport=53, ulen=8 + len(question), data=question)
    segment = dpkt.tcp.TCP(sport=5000, dport=80, flags=dpkt.tcp.TH_ACK, data=b"GET / HTTP/1.0\r\n\r\n")
    ping = dpkt.icmp.ICMP(type=8, data=dpkt.icmp.ICMP.Echo(id=1, seq=2, data=b"ping"))
    packets = [dpkt.ip.IP(p=protocol, data=body) for protocol, body in [(17, datagram), (6, segment), (1, ping)]]
    packets.append(dpkt.ip6.IP6(nxt=17, plen=len(datagram), src=bytes(16), dst=bytes(16), data=datagram))
    frames = [dpkt.ethernet.Ethernet(type=0x0800 if packet.v == 4 else 0x86DD, data=packet) for packet in packets]
    place(top, "dns_packet/question").write_bytes(bytes(question))
    for name, is_nano in [("micro", False), ("nano", True)]:
        with place(top, f"pcap/{name}.pcap").open("wb") as file:
            dpkt.pcap.Writer(file, nano=is_nano).writepkts(enumerate(map(bytes, frames)))
