// Lays cast rays over the scene, at the depth of the first thing that they met or of their middle.
uniform sampler2D colors;
uniform sampler2D depths;
// The part of the textures that the viewport maps to, and the outermost texel centres that were cast.
uniform vec2 used;
uniform vec4 limits;

in vec2 screen;
out vec4 color;

vec3 toLinear(vec3 srgb) {
  return mix(pow((srgb + 0.055) / 1.055, vec3(2.4)), srgb / 12.92, lessThan(srgb, vec3(0.04045)));
}

void main() {
  vec2 at = clamp(screen * used, limits.xy, limits.zw);
#if SOLID_PART
  color = vec4(0.0);
  gl_FragDepth = textureLod(depths, at, 0.0).g;
#else
  color = textureLod(colors, at, 0.0);
#if LINEAR_OUTPUT
  color.rgb = toLinear(color.rgb / max(color.a, 1e-6)) * color.a;
#endif
#if DEPTH_TESTED
  gl_FragDepth = textureLod(depths, at, 0.0).r;
#endif
#endif
}
