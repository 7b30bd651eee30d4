<?xml version="1.0" encoding="UTF-8"?>
<component type="generic">
  <id>org.plimsoll.Plimsoll</id>
  <name>Plimsoll</name>
  <summary>Meters for mixing and mastering, as LV2 plugins and a command</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>ISC</project_license>
  <description>
    <p>
      Plimsoll is a set of LV2 plugins to watch while you mix and master in a host such as Ardour or
      Carla. A command measures files with the same engine, and checks them for delivery.
    </p>
    <ul>
      <li>Every track in one window, with its loudness, its margin and what covers it</li>
      <li>The spectrum against a reference song, and a spectrogram</li>
      <li>Loudness and true peak on the host's timeline, so that a replay replaces a passage</li>
      <li>An A/B at equal loudness, and the gain reduction of any limiter</li>
      <li>K-System, VU and broadcast PPM meters, from mono to 7.1</li>
    </ul>
  </description>
  <categories>
    <category>AudioVideo</category>
    <category>Audio</category>
  </categories>
  <provides>
    <binary>plimsoll</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.2.1" date="2026-12-25"/>
    <release version="1.2.0" date="2026-12-24"/>
    <release version="1.1.0" date="2026-12-21"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
