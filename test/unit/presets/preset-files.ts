/** One small file of each format. */
export const presetFiles = {
  'a.vp': '1\n0\n0.5\n0.25\n0.125\n8\n6 -100 0 100 0.5 100 1\n4 0 0 10 1\n8 0 1 0 0 200 0 0 1\n',
  'blank.vp': '1\r\n0\r\n0.5\r\n0.25\r\n0.125\r\n8\r\n4 0 0 200 1\r\n\r\n8 0 0 0 0 200 1 1 1\r\n',
  'a.xml': `<ColorMaps>
    <ColorMap name="Warm" space="RGB"><Point x="1" o="1" r="1" g="1" b="0"/><Point x="0" o="0" r="0" g="0" b="0"/><NaN r="1" g="0" b="0"/></ColorMap>
    <ColorMap name="Round" space="Wrapped"><Point x="0" r="1" g="0" b="0"/><Point x="1" r="0" g="0" b="1"/></ColorMap>
    <ColorMap name="Tissues" indexedLookup="true"><Point r="1" g="0" b="0"/><Point r="0" g="1" b="0"/>
      <Annotation v="2" t="Fat"/><Annotation v="7" t="Bone"/></ColorMap></ColorMaps>`,
  'a.mrml': `<?xml version="1.0"?><MRML>
    <VolumeProperty name="Os &amp; peau" scalarOpacity="4 0 0 10 1" colorTransfer="8 0 0 0 0 10 1 1 1"/>
    <VolumeProperty name="Broken" scalarOpacity="4 0 0 10"/></MRML>`,
  'a.vp.json': JSON.stringify({
    volumeProperties: [
      {
        components: [
          {
            scalarOpacityUnitDistance: 0.5,
            scalarOpacity: {
              points: [
                { x: 0, y: 0, midpoint: 0.25 },
                { x: 100, y: 1, sharpness: 0.5 },
                { x: 200, y: 0 },
                { x: 200.00000000001, y: 1 },
              ],
            },
            rgbTransferFunction: {
              points: [
                { x: 0, color: [1, 0, 0], midpoint: 0.75, sharpness: 1 },
                { x: 100, color: [0, 0, 1] },
              ],
            },
          },
        ],
      },
    ],
  }),
  'a.json': `[
    { "Name": "Hues", "ColorSpace": "HSV", "RGBPoints": [0, 0, 0, 1, 1, 1, 0, 0], "Points": [0, 0, 0.5, 0, 1, 1, 0.5, 0] },
    { "Name": "Wrapped", "ColorSpace": "HSV", "HSVWrap": true, "RGBPoints": [0, 0, 0, 1, 1, 1, 0, 0] },
    { "Name": "Grey", "ColorSpace": "CIELAB", "RGBPoints": [0, 0, 0, 0, 1, 1, 1, 1] },
    { "Name": "Bands", "ColorSpace": "Step", "RGBPoints": [0, 1, 0, 0, 1, 0, 1, 0, 2, 0, 0, 1] },
    { "Name": "Labels", "IndexedColors": [1, 0, 0, 0, 1, 0], "Annotations": ["3", "liver", "7", "bone"] },
    { "Name": "VolView", "RGBPoints": [0, 1, 1, 1], "OpacityPoints": [0, 0, 8, 1], "AbsoluteRange": true },
  ]`,
  'a.clut':
    '[FLT]\r\nmin=100\r\nmax=610\r\n[INT]\r\nnumnodes=2\r\n[BYT]\r\nnodeintensity0=0\r\nnodeintensity1=255\r\n[RGBA255]\r\nnodergba0=0|0|0|0\r\nnodergba1=255|102|0|204',
  'a.1dt': '4\n0 0 0 0\n0.5 0 0 0.25\n1 0 0 0.5\n0 1 0 0\n',
  'a.2dt':
    '101 11\n2\n0 0 0 0\n0 0 0 0\n1\n1\n4\n0.2 0 \n1.2 0\n1.2 0.5\n0.2 0.5\n0.5 0.2 0.7 0.2\n2\n0 1 0 0 1\n1 1 0 0 0\n',
  'old.2dt': '2\n0 0 0 0\n0 0 0 0\n1\n3\n0 1\n1 1\n0 0\n0 0 1 0\n1\n0 0 1 0 0.5\n',
};
