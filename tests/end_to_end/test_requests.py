"""Seeded random requests to each call of the API."""

import collections
import math
import random

import grpc
import pytest
from lode._api import POOL, class_of, is_repeated

from programs import PATIENCE, READER, STRESS, TOKEN

METHODS = [method for name in ("Admin", "Dataset", "Mining")
           for method in POOL.FindServiceByName(f"lode.v1.{name}Service").methods]
CODE = grpc.StatusCode
FAIR_CODES = {CODE.OK, CODE.INVALID_ARGUMENT, CODE.NOT_FOUND, CODE.ALREADY_EXISTS, CODE.FAILED_PRECONDITION,
              CODE.RESOURCE_EXHAUSTED, CODE.CANCELLED}
TEXTS = ["", "1", "2", "0", "-1", "50%", "0.5", "1e400", "nan", "9" * 30, "heat", "chaperone1", "degree", ",", "\0",
         "../x", "a/b", "é" * 200, '"', "x" * 70_000]
FILES = [b"", b"a,b\nb,c\n", b"a\tx\nb\tx\n", b"t # 0\nv 0 C\nv 1 C\ne 0 1 1\n", b"\x1f\x8b\x08", b"\xff\xfe\x00",
         b"<graphml>", b"PK\x03\x04", b"CCO\n"]
NUMBERS = [0, 1, 1, 2, 2, 3, 100]
LIKELY = {"dataset": ["stress", "acids", "families"], "name": ["stress", "other", ""], "id": ["1", "2", "3"],
          "page_token": [""], "min_support": ["2"], "min_frequency": ["1"], "items": ["heat", "oxidation"],
          "vertices": ["chaperone1", "repair1"], "graph": [""], "request_id": [""]}


class Requests:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def make(self, descriptor):
        message = class_of(descriptor)()
        self.fill(message)
        return message.SerializeToString()

    def fill(self, message):
        message.SetInParent()
        for field in message.DESCRIPTOR.fields:
            # A request with many odd fields fails the first check, and reaches no other.
            if self.random.random() > (0.9 if field.name in (*LIKELY, "spec") else 0.25):
                continue
            if field.message_type and field.message_type.GetOptions().map_entry:
                key, value = field.message_type.fields
                getattr(message, field.name)[self.scalar(key)] = self.scalar(value)
            elif field.message_type:
                value = getattr(message, field.name)
                for part in [value.add() for _ in range(self.random.randrange(4))] if is_repeated(field) else [value]:
                    self.fill(part)
            elif is_repeated(field):
                getattr(message, field.name).extend(self.scalar(field) for _ in range(self.random.randrange(4)))
            else:
                setattr(message, field.name, self.scalar(field))

    def number(self):
        return self.random.choice([*NUMBERS, 0.3, 0.5, -1, 1e308, 5e-324, math.nan, math.inf])

    def scalar(self, field):
        choose = self.random.choice
        if field.type == field.TYPE_STRING:
            return choose(LIKELY.get(field.name, TEXTS) if self.random.random() < 0.85 else TEXTS)
        if field.type == field.TYPE_DOUBLE:
            return self.number()
        if field.type == field.TYPE_ENUM:
            return choose([*field.enum_type.values_by_number, 99, -1])
        return choose({field.TYPE_BYTES: FILES, field.TYPE_BOOL: [False, True],
                       field.TYPE_UINT32: [*NUMBERS, 2**31, 2**32 - 1],
                       field.TYPE_UINT64: [*NUMBERS, 2**63, 2**64 - 1]}[field.type])


def send(channel, method, requests, token=TOKEN):
    """The status of a call. A long stream is left after a few replies."""
    call = channel.stream_stream(f"/{method.containing_service.full_name}/{method.name}")(
        iter(requests), timeout=PATIENCE, metadata=[("authorization", f"Bearer {token}")])
    try:
        for _ in zip(range(3), call):
            pass
    except grpc.RpcError as error:
        return error.code()
    call.cancel()
    return CODE.OK


@pytest.fixture
def channel(lode, serve, tokens):
    server = serve(f"{tokens} --memory 200MB --default-max-results 1000")
    lode.env["LODE_TOKEN"] = TOKEN
    lode(f"import stress {STRESS}")
    lode("import acids examples/acids.lg")
    lode("import families examples/families/edges.csv --attributes examples/families/ages.csv")
    for job in ("iss --dataset stress", "subgraphs --dataset acids --min-support 2"):
        lode(f"mine {job}")
    with grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0)]) as opened:
        yield opened
    assert server.stop() == 0


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_random_requests_get_fair_answers(channel, method):
    requests = Requests(method.name)
    codes = collections.Counter()
    for _ in range(300 if method.input_type.fields else 2):
        count = requests.random.randrange(5) if method.name == "ImportDataset" else 1
        codes[send(channel, method, [requests.make(method.input_type) for _ in range(count)])] += 1
    assert set(codes) <= FAIR_CODES
    for _ in range(30):
        assert send(channel, method, [requests.random.randbytes(40)]) != CODE.OK


def test_each_call_checks_its_token(channel):
    denied = {method.name for method in METHODS if send(channel, method, [b""], READER) == CODE.PERMISSION_DENIED}
    assert denied == {"CreateBackup", "ImportDataset", "CreateDataset", "DeleteDataset", "CreateJob", "CancelJob",
                      "DeleteJob", "Mine", "EstimateJob", "ExploreDataset"}
    assert {send(channel, method, [b""], "another") for method in METHODS} == {CODE.UNAUTHENTICATED}
