<servers>
  <server name="web1" enabled="yes">
    <port>443</port>
  </server>
  <!-- ask before changing -->
  <server name="db1" enabled="no">
    <port>5432</port>
  </server>
</servers>
