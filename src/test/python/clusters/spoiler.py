"""An S3 server behind a proxy that records requests, and spoils those that a rule picks."""

import contextlib
import http.client
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import boto3
from harness import KEY_ID, SECRET, Child, free_port, wait_for


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def handle(self):
        with contextlib.suppress(ConnectionError):  # Clients are killed on purpose.
            super().handle()

    def relay(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        # A rule gives None, or a status and whether the store is still to carry the request out.
        status, carried_out = self.server.rule(self.command, self.path) or (None, True)
        if carried_out:
            store = http.client.HTTPConnection("127.0.0.1", self.server.store_port)
            headers = {k: v for k, v in self.headers.items() if k.lower() != "expect"}
            with self.server.in_turn, contextlib.closing(store):
                store.request(self.command, self.path, body, headers)
                reply = store.getresponse()
                content, headers = reply.read(), reply.getheaders()
        self.server.seen.append((self.command, self.path, reply.status if carried_out else status))
        if status == 0:
            self.close_connection = True
            return
        if status:
            content = f"<Error><Code>Spoiled</Code><Message>{SECRET}</Message></Error>".encode()
            headers = []
        self.send_response_only(status or reply.status)
        kept = {k.lower(): v for k, v in headers}
        kept.pop("connection", None)
        kept.pop("transfer-encoding", None)
        for name, value in ({"content-length": len(content)} | kept).items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)

    do_GET = do_HEAD = do_PUT = do_POST = do_DELETE = relay

    def log_message(self, *unused):
        pass


class Spoiler(ThreadingHTTPServer):
    def __init__(self, store_port):
        super().__init__(("127.0.0.1", 0), Handler)
        self.store_port = store_port
        # For requests past the proxy.
        self.store = boto3.client(
            "s3",
            "us-east-1",
            endpoint_url=f"http://127.0.0.1:{store_port}",
            aws_access_key_id=KEY_ID,
            aws_secret_access_key=SECRET,
        )
        self.in_turn = threading.Lock()
        self.calm()
        s3a = "spark.hadoop.fs.s3a."
        self.settings = {
            s3a + "endpoint": f"http://127.0.0.1:{self.server_port}",
            s3a + "endpoint.region": "us-east-1",
            s3a + "path.style.access": "true",
            s3a + "connection.ssl.enabled": "false",
            # This provider finds the keys only if they are copied from the environment.
            s3a + "aws.credentials.provider": (
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider"
            ),
            s3a + "attempts.maximum": 2,
            s3a + "retry.limit": 1,
            s3a + "retry.throttle.limit": 1,
        }

    def calm(self):
        self.rule = lambda method, path: None
        self.seen = []

    def read(self, key):
        return self.store.get_object(Bucket="bucket", Key=key)["Body"].read()

    def assert_written_once(self):
        """No block's file was written twice, or deleted."""
        changes = [
            (method, path)
            for method, path, status in self.seen
            if "/n-" in path and method in ("PUT", "POST", "DELETE") and status < 300
        ]
        assert changes and all(method == "PUT" for method, _ in changes), changes
        assert len(changes) == len(set(changes)), changes


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def s3(scratch):
    """Yields the proxy of a new store, which has the bucket "bucket"."""
    port = free_port()
    with Child(scratch, ["moto_server", "-H", "127.0.0.1", "-p", port]), Spoiler(port) as proxy:
        wait_for(lambda: listens(port))
        proxy.store.create_bucket(Bucket="bucket")
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield proxy
        proxy.shutdown()
