<testsuite name="shop">
  <testcase name="adds an item" time="0.25" />
  <testcase name="pays" time="1.5">
    <failure>The card was declined.</failure>
  </testcase>
</testsuite>
