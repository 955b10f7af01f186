import { expect, test } from 'vitest';
import { isPrivateAddress } from './private-address.ts';

const words = (text) => text.trim().split(/\s+/);

test.each(
  words(`
  0.0.0.0 0.1.2.3 10.0.0.1 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.0.9 169.254.0.1 172.16.0.0
  172.31.255.255 192.0.0.8 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255
  :: ::1 0:0:0:0:0:0:0:1 fe80::1 fe80::1%eth0 fc00::1 fd12:3456::1 fec0::1 ff02::1 2001:db8::1 2001::1
  ::ffff:127.0.0.1 ::FFFF:7f00:1 0:0:0:0:0:ffff:10.0.0.1 ::ffff:0:0 ::ffff:0:10.0.0.1 ::127.0.0.1
  64:ff9b::10.0.0.1 64:ff9b::1 64:ff9b:1::1 2002:7f00:1::1
  localhost 127.1 0x7f000001 010.0.0.1 [::1]`),
)('%s is private', (address) => expect(isPrivateAddress(address)).toBe(true));

test.each(
  words(`
  1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 172.15.255.255 172.32.0.0
  192.0.78.9 192.169.0.0 223.255.255.255 2600::1 2a00:1::1 2001:4000::1 ::ffff:11.0.0.1 64:ff9b::b00:1`),
)('%s is public', (address) => expect(isPrivateAddress(address)).toBe(false));
