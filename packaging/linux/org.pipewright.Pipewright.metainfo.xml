<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.pipewright.Pipewright</id>
  <metadata_license>CC0-1.0</metadata_license>
  <name>Pipewright</name>
  <summary>Design water distribution networks at least cost</summary>
  <description>
    <p>
      Draw or open a water network, and Pipewright finds the cheapest pipes, pump heads and tank levels that meet its
      limits. It compares variants side by side, writes PDF reports, and reads and writes EPANET files.
    </p>
  </description>
  <launchable type="desktop-id">pipewright.desktop</launchable>
  <provides>
    <binary>pipewright</binary>
    <binary>pipewright-cli</binary>
    <mediatype>application/x-pipewright-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
