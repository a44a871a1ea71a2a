<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output omit-xml-declaration="yes" indent="yes" />
  <xsl:param name="domain" select="'local'" />
  <xsl:template match="/servers">
    <hosts>
      <xsl:for-each select="server">
        <host address="{@name}.{$domain}:{port}" />
      </xsl:for-each>
    </hosts>
  </xsl:template>
</xsl:stylesheet>
