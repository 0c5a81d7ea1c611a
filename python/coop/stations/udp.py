"""The sockets behind --in and --out udp://HOST:PORT."""
import ipaddress
import re
import socket
from typing import Any, Optional

from ..library.errors import BadInput

LONGEST_DATAGRAM = 65535
# An encoder sends a whole picture at once.
RECEIVE_BUFFER_BYTES = 1 << 22
ADDRESS = re.compile(r'udp://(?:\[(?P<six>[^\]]+)\]|(?P<name>[\w.-]+)):(?P<port>[0-9]{1,5})/?',
                     re.IGNORECASE)


def is_udp(place: Optional[str]) -> bool:
    return (place or '').lower().startswith('udp://')


def resolve(url: str) -> tuple[socket.AddressFamily, Any]:
    parts = ADDRESS.fullmatch(url)
    if not parts or not 0 < int(parts['port']) < 1 << 16:
        raise BadInput(f'{url} must be udp://HOST:PORT with a port from 1 to 65535 and nothing '
                       'after it, such as udp://127.0.0.1:5000')
    try:
        found = socket.getaddrinfo(parts['six'] or parts['name'], parts['port'],
                                   type=socket.SOCK_DGRAM)
    except (OSError, UnicodeError) as error:
        raise BadInput(f'cannot find the host of {url}: {error}') from error
    # Where a name such as localhost has both, other programs mostly take IPv4.
    family, _, _, _, address = min(found, key=lambda one: one[0] != socket.AF_INET)
    return family, address


class UdpInput:
    def __init__(self, url: str) -> None:
        family, self.address = resolve(url)
        if ipaddress.ip_address(self.address[0]).is_multicast:
            raise BadInput(f'cannot listen on {url}: it must be an address of this computer')
        self._socket = socket.socket(family, socket.SOCK_DGRAM)
        try:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
            self._socket.bind(self.address)
        except OSError as error:
            self._socket.close()
            raise BadInput(f'cannot listen on {url}: {error.strerror}') from error

    def receive(self) -> bytes:
        return self._socket.recv(LONGEST_DATAGRAM)

    def would_hear(self, address: Any) -> bool:
        """Whether a datagram to this address is sure to come back in."""
        own, other = (ipaddress.ip_address(one[0]) for one in (self.address, address))
        is_here = own == other or other.is_unspecified or own.is_unspecified and other.is_loopback
        return bool(is_here and self.address[1] == address[1])


class UdpOutput:
    """Takes the place of an Output. Each write is a datagram."""

    def __init__(self, url: str) -> None:
        self._url = url
        family, self.address = resolve(url)
        # Connecting finds a missing route, but would make a player that is not yet there an error.
        try:
            with socket.socket(family, socket.SOCK_DGRAM) as probe:
                probe.connect(self.address)
        except OSError as error:
            raise BadInput(f'cannot send to {url}: {error.strerror}') from error
        self._socket = socket.socket(family, socket.SOCK_DGRAM)

    def write(self, data: bytes) -> None:
        try:
            self._socket.sendto(data, self.address)
        except OSError as error:
            raise OSError(error.errno, error.strerror, self._url) from error

    def commit(self, suffix: str) -> None:
        pass

    def __enter__(self) -> 'UdpOutput':
        return self

    def __exit__(self, *_: object) -> None:
        self._socket.close()
