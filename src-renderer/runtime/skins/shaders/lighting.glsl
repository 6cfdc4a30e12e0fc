// The light rides on the camera, so that a handle reads the same from every side. The normal is in view space.
// `bend` is how much its Z changes across a pixel.
vec3 lit(vec3 color, vec3 normal, float bend) {
#ifdef SHADED
  float facing = max(dot(normal, vec3(-0.36, 0.54, 0.76)), 0.0);
  float glint = max(12.0 * dot(normal, vec3(-0.19, 0.29, 0.94)) - 11.0, 0.0);
  // A pale part gets a dark rim about a pixel wide, or it would vanish on a light background.
  color *= 1.0 - min(0.75, 2.0 * bend) * smoothstep(0.62, 0.72, min(color.r, min(color.g, color.b)));
  return color * (0.22 + 0.82 * facing) + 0.22 * glint * glint * glint;
#else
  return color;
#endif
}
