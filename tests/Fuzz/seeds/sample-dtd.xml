<!DOCTYPE r [<!ELEMENT r (a|(b,c)*)+><!ENTITY t 'x&#38;#60;'><!ENTITY m '<e k="&t;">&t;</e> '><!ENTITY n '&m;<e/>'><!ATTLIST e d CDATA '1' i NMTOKENS #IMPLIED><!ENTITY % p '<!ENTITY q "z">'>%p;<!NOTATION g PUBLIC 'a'>]>
<r>a&n;b&q;
<e i=' a  b '>&m;</e></r>