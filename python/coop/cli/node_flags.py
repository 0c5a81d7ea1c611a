"""The flags of gr_coop node, and the rules between them."""
import argparse
import dataclasses
from typing import Optional

from ..runs.ports import UsrpPorts
from ..schemes import SCHEMES
from ..schemes.radio import Radio
from ..schemes.scheme import Scheme, SymbolScheme
from .files import check_distinct
from .network_flags import add_flags, scheme_parsers
from .options import add_payload_bytes, number
from .sigmf import SAMPLE_BYTES, Replay

DEVICE_KEYS = 'type', 'addr', 'addr0', 'serial', 'name', 'resource'


def add_arguments(command: argparse.ArgumentParser) -> None:
    for parser, scheme in scheme_parsers(command):
        parser.add_argument('--role', action='append', required=True,
                            help=f'from {scheme.all_roles[0]}, {scheme.all_roles[1]} to '
                                 'destination; repeat it to run several nodes in one process')
        parser.add_argument('--args', action='append', metavar='UHD_ARGS',
                            help='the device, such as serial=31A2B3C; one for each role, or one '
                                 'type=coop_air for all. It also needs --freq')
        parser.add_argument('--in', dest='source', metavar='FILE',
                            help='what a source sends, once; without it, test packets for ever')
        parser.add_argument('--out', metavar='FILE',
                            help='where a destination puts it, as in link')
        parser.set_defaults(source_b=None, out_b=None)
        if issubclass(scheme, SymbolScheme):
            add_payload_bytes(parser, argparse.SUPPRESS)
        else:
            parser.add_argument('--in-b', dest='source_b', metavar='FILE',
                                help='what node b sends; without it, b only helps')
            parser.add_argument('--out-b', metavar='FILE', help='where a destination puts that')
        parser.add_argument('--duration', type=number, metavar='SECONDS', help='stop after this')
        parser.add_argument('--record', metavar='NAME',
                            help='save what the node receives, or a source sends, as SigMF')
        parser.add_argument('--record-format', choices=SAMPLE_BYTES, default='cf32')
        parser.add_argument('--replay', metavar='NAME',
                            help='receive from a SigMF recording instead of a radio')
        parser.add_argument('--scenario', metavar='FILE', help='the air behind type=coop_air')
        parser.add_argument('--json', action='store_true', help='print final statistics as JSON')
        add_flags(parser, 'radio', Radio)
        usrp = parser.add_argument_group("USRP (default: the device's own setting)")
        for side in 'rx', 'tx':
            usrp.add_argument(f'--{side}-gain', type=number, metavar='DB')
            usrp.add_argument(f'--{side}-antenna', metavar='NAME')
        for reference in 'clock', 'time':
            usrp.add_argument(f'--{reference}-source', metavar='NAME',
                              help='internal, external or gpsdo; --shared-clock makes it external')


def device_address(text: str) -> dict[str, str]:
    pairs = (part.partition('=') for part in text.split(','))
    return {key.strip(): value.strip() for key, _, value in pairs if key.strip()}


def is_emulated(args: str) -> bool:
    return device_address(args).get('type') == 'coop_air'


def check_devices(options: argparse.Namespace) -> None:
    if not all(any(map(device_address(args).get, DEVICE_KEYS)) for args in options.args):
        raise ValueError('--args must name a device, with one of ' +
                         ', '.join(f'{key}=' for key in DEVICE_KEYS))
    if 'freq' not in options:
        raise ValueError('a radio needs --freq; transmit only where you are licensed to')
    shared = len(options.args) == 1 and is_emulated(options.args[0])
    if len(options.args) != len(options.role) and not shared:
        raise ValueError('give --args once for each --role')


def check_options(options: argparse.Namespace) -> None:
    """Also puts each role in its full form."""
    roles = options.role = ['relay1' if role == 'relay' else role for role in options.role]
    if options.args:
        check_devices(options)
    check_distinct({'--json': '-' if options.json else None, '--out': options.out,
                    '--out-b': options.out_b})
    first = SCHEMES[options.scheme].senders[0]
    for broken, rule in [
        (len(set(roles)) < len(roles), 'a role is given twice'),
        (options.replay and (options.args or options.record or len(roles) > 1 or 'source' in roles),
         '--replay feeds one relay or destination, and goes without --args and --record'),
        (not options.args and not options.replay and not (roles == ['source'] and options.record),
         'give --args and --freq for a radio, --replay, or for a source --record'),
        (not options.args and options.record and not (options.source or options.duration),
         'without a radio, a source needs --in or --duration, or it would fill the disk'),
        (options.source and first not in roles, f'--in is for the role {first}'),
        (options.source_b and 'b' not in roles, '--in-b is for the role b'),
        (options.source == options.source_b == '-', '--in and --in-b cannot share standard input'),
        ((options.out or options.out_b) and 'destination' not in roles,
         '--out is for the destination'),
        (options.duration is not None and options.duration <= 0, '--duration must be above 0'),
        (options.scenario and not any(map(is_emulated, options.args or [])),
         '--scenario needs --args type=coop_air'),
    ]:
        if broken:
            raise ValueError(rule)


def take_defaults_from(replay: Replay, options: argparse.Namespace) -> None:
    """What the user does not give is as it was when the recording was made."""
    scheme = SCHEMES[options.scheme]
    if replay.fields.get('coop:scheme', scheme.name) != scheme.name:
        raise ValueError(f'the recording is of {replay.fields["coop:scheme"]}')
    defaults = {**replay.stored_flags('parameters', scheme()),
                **replay.stored_flags('radio', Radio()),
                **replay.stored_flags('packets', argparse.Namespace(payload_bytes=0))}
    if replay.sample_rate:
        defaults['samp_rate'] = replay.sample_rate
    for name, value in defaults.items():
        vars(options).setdefault(name, value)


def ports_for(role: str, scheme: Scheme, options: argparse.Namespace,
              radio: Radio) -> Optional[UsrpPorts]:
    antennas = scheme.receiving_antennas(role)
    if antennas > 1 and (options.record or options.replay):
        raise ValueError('a recording has one antenna')
    if not options.args:
        return None
    args = options.args[options.role.index(role) % len(options.args)]
    if is_emulated(args) and 'node' not in device_address(args):
        args += f',node={role}'
    if is_emulated(args) and antennas > 1 and 'antennas' not in device_address(args):
        args += f',antennas={antennas}'
    reference = 'external' if radio.shared_clock else None
    ports = UsrpPorts(args, radio, antennas, options.rx_gain, options.tx_gain, options.rx_antenna,
                      options.tx_antenna)
    return dataclasses.replace(ports, clock_source=options.clock_source or reference,
                               time_source=options.time_source or reference)
