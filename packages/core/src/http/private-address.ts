import { BlockList, isIP } from 'node:net';

/** From IANA's registry of special-purpose addresses, with multicast and the reserved rest. */
const PRIVATE_IPV4: BlockList = subnets(
  'ipv4',
  `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
   192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3`,
);
const GLOBAL_IPV6: BlockList = subnets('ipv6', '2000::/3');
/** Inside the global range: protocol assignments such as Teredo, documentation, and 6to4. */
const SPECIAL_IPV6: BlockList = subnets('ipv6', '2001::/23 2001:db8::/32 2002::/16 3fff::/20');
/** An IPv4 address written as IPv6: mapped, or behind NAT64's well-known prefix. */
const WRAPPED_IPV4: RegExp = /^\[(?:::ffff:|64:ff9b::)([\da-f]{1,4}):([\da-f]{1,4})\]$/;

function subnets(family: 'ipv4' | 'ipv6', list: string): BlockList {
  const blocks = new BlockList();
  for (const [, network = '', prefix] of list.matchAll(/(\S+)\/(\d+)/g))
    blocks.addSubnet(network, Number(prefix), family);
  return blocks;
}

/** Whether an IP address is anything but a host on the public internet. Text that is no IP address counts as private. */
export function isPrivateAddress(address: string): boolean {
  if (isIP(address) === 4) return PRIVATE_IPV4.check(address, 'ipv4');
  // A URL spells each IPv6 address in one way, and refuses one with a zone.
  const canonical = isIP(address) === 6 ? URL.parse(`http://[${address}]`)?.hostname : undefined;
  if (!canonical) return true;
  const groups = WRAPPED_IPV4.exec(canonical)?.slice(1);
  if (groups) {
    const bytes = groups.map((group) => Number.parseInt(group, 16)).flatMap((pair) => [pair >> 8, pair & 255]);
    return isPrivateAddress(bytes.join('.'));
  }
  return !GLOBAL_IPV6.check(address, 'ipv6') || SPECIAL_IPV6.check(address, 'ipv6');
}
