"""Clients on bare sockets, which read nothing until they are told to. A thousand of them cost little."""

import http.client
import json
import socket
import struct
from urllib.parse import urlsplit

from lode._api import new, parse

from programs import PATIENCE, path_of


class Connection:
    def __init__(self, port):
        self.socket = socket.socket()
        # As on a real network. Else the kernel would take megabytes for it.
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 1400)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 16 << 10)
        self.socket.settimeout(PATIENCE)
        self.socket.connect(("127.0.0.1", port))

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.socket.close()

    def has_heard(self):
        """Waits for the server's first byte. False if it hangs up."""
        try:
            return self.socket.recv(1, socket.MSG_PEEK) != b""
        except ConnectionError:
            return False


class HttpClient(Connection):
    def __init__(self, server):
        super().__init__(urlsplit(server.url).port)

    def begin(self, path, length, content_type="application/json", body=b""):
        head = f"POST {path} HTTP/1.1\r\nContent-Type: {content_type}\r\nContent-Length: {length}\r\n\r\n"
        self.socket.sendall(head.encode() + body)
        return self

    def call(self, name, **request):
        body = json.dumps(request).encode()
        return self.begin(name if name.startswith("/") else path_of(name), len(body), body=body)

    def response(self):
        """Its status and its body."""
        with http.client.HTTPResponse(self.socket) as response:
            response.begin()
            return response.status, response.read()


class GrpcReader(Connection):
    """Speaks just enough HTTP/2 for calls that send one small message."""

    DATA, HEADERS, RESET, SETTINGS, WINDOW = 0, 1, 3, 4, 8

    def __init__(self, server):
        super().__init__(int(server.address.rpartition(":")[2]))
        self.unsent = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + self.frame(self.SETTINGS, 0, 0, b"")
        self.stream = -1

    @staticmethod
    def frame(kind, flags, stream, payload):
        return len(payload).to_bytes(3, "big") + struct.pack(">BBI", kind, flags, stream) + payload

    def call(self, name, **request):
        headers = {":method": "POST", ":scheme": "http", ":path": path_of(name), ":authority": "localhost",
                   "content-type": "application/grpc", "te": "trailers"}
        block = b"".join(bytes([0, len(key)]) + key.encode() + bytes([len(value)]) + value.encode()
                         for key, value in headers.items())
        data = new(name.partition("/")[2] + "Request", **request).SerializeToString()
        self.stream += 2
        self.socket.sendall(self.unsent + self.frame(self.HEADERS, 4, self.stream, block)
                            + self.frame(self.DATA, 1, self.stream, struct.pack(">BI", 0, len(data)) + data))
        self.unsent = b""
        return self

    def replies(self, type_name):
        """All that come, of a connection's only call."""
        more = struct.pack(">I", 1 << 30)
        self.socket.sendall(self.frame(self.WINDOW, 0, 0, more) + self.frame(self.WINDOW, 0, self.stream, more))
        data = bytearray()
        with self.socket.makefile("rb") as frames:
            while True:
                head = frames.read(9)
                payload = frames.read(int.from_bytes(head[:3], "big"))
                if head[3] == self.DATA:
                    data += payload
                if head[3] == self.RESET or (head[3] == self.HEADERS and head[4] & 1):
                    break
        replies = []
        while len(data) >= (end := 5 + int.from_bytes(data[1:5], "big")):
            replies.append(parse(type_name, bytes(data[5:end])))
            del data[:end]
        return replies
