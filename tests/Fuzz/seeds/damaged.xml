log
<e a=1 a='2' b>x & y < z&nbsp;<!-- -- --></x><br></e><e><![CDATA[cut