// The light rides on the camera, so that a handle reads the same from every side. The normal is in view space.
vec3 lit(vec3 color, vec3 normal) {
#ifdef SHADED
  float facing = max(dot(normal, vec3(-0.36, 0.54, 0.76)), 0.0);
  float glint = max(12.0 * dot(normal, vec3(-0.19, 0.29, 0.94)) - 11.0, 0.0);
  // A pale colour darkens towards the rim, or it would vanish on a light background.
  color *= mix(1.0, 0.15 + 0.85 * pow(abs(normal.z), 4.0), smoothstep(0.7, 0.8, color.g));
  return color * (0.22 + 0.82 * facing) + 0.22 * glint * glint * glint;
#else
  return color;
#endif
}
