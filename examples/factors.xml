<Root>
  <Factor type="basic">16</Factor>
  <Factor type="extra">32</Factor>
  <Group>
    <Factor>64</Factor>
  </Group>
</Root>
