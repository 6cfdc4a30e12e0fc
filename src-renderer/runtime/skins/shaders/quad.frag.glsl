varying vec2 place;
flat varying vec4 color;

void main() {
  vec2 pixelsToEdge = (1.0 - abs(place)) / fwidth(place);
  float rim = 1.0 - smoothstep(1.0, 2.0, min(pixelsToEdge.x, pixelsToEdge.y));
  writeDepth();
  gl_FragColor = linearToOutputTexel(vec4(color.rgb, mix(color.a, 1.0, 0.8 * rim)));
}
