"""The program that a sweep starts for a method that is a Python function. It passes each line on to that Python."""

import os
import socket
import sys

ADDRESS = "LOTWISE_RELAY"
"""The variable that holds a port on this machine, and the secret that it asks for."""

if __name__ == "__main__":
    port, secret = os.environ[ADDRESS].split()
    with socket.create_connection(("127.0.0.1", int(port))) as connection, connection.makefile("rb") as answers:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.sendall(f"{secret} {sys.argv[1]}\n".encode())
        for request in sys.stdin.buffer:
            connection.sendall(request)
            answer = answers.readline()
            if not answer:
                break
            sys.stdout.buffer.write(answer)
            sys.stdout.buffer.flush()
