varying vec2 place;
flat varying vec4 color;
varying vec2 depth;
flat varying vec2 bulge;

void main() {
  float inside = 1.0 - dot(place, place);
  float coverage = min(0.5 + inside / fwidth(inside), 1.0);
  float height = sqrt(max(inside, 0.0));
  float bend = fwidth(height);
  if (coverage <= 0.0) discard;
  vec2 clip = depth + height * bulge;
#ifdef REVERSED
  writeDepth(clip.x / clip.y, clip.y);
#else
  writeDepth(0.5 + 0.5 * clip.x / clip.y, clip.y);
#endif
  gl_FragColor = linearToOutputTexel(vec4(lit(color.rgb, vec3(place, height), bend), coverage * color.a));
}
