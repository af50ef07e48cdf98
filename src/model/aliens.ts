/** Most Aliens install only a library or a program. These install its Perl binding too. */
const INSTALLED_BY_ALIEN: Record<string, RegExp> = {
  'Alien::ImageMagick': /^Image::Magick\b/,
  'Alien::OpenBabel': /^Chemistry::OpenBabel$/,
  'Alien::RRDtool': /^RRD[sp]$/,
  'Alien::SNMP': /^(?:SNMP$|NetSNMP::)/,
  'Alien::SVN': /^SVN::(?:Base|Client|Core|Delta|Fs|Ra|Repos|Wc)$/,
  'Alien::ViennaRNA': /^RNA$/,
};

export function aliensInstalling(module: string): string[] {
  return Object.keys(INSTALLED_BY_ALIEN).filter((name) => INSTALLED_BY_ALIEN[name]?.test(module));
}
