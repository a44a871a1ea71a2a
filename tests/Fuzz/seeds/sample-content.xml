<?xml version='1.0' encoding='utf-8'?>
<!-- c -->
<r a="1" b='&lt;&#x41;'>
	<e k='é€'>t&amp;]u<![CDATA[<x>]]></e><?pi d?><e/>
<long-name.with_16plus x = 'y' ></long-name.with_16plus ></r>
