// Blinn-Phong with one distant light, in the volume's subject space.
uniform mat3 indexToSubject;
uniform mat3 subjectToIndex;
// Towards the light; of unit length.
uniform vec3 lightDirection;
// Ambient, diffuse and specular, with the light's intensity applied.
uniform vec3 lightTerms;
#if STRETCHED
// Take directions and gradients to a space of true angles.
uniform mat3 stretch;
uniform mat3 stretchGradient;
#else
const mat3 stretch = mat3(1.0);
const mat3 stretchGradient = mat3(1.0);
#endif

// A direction shorter than this is mostly noise, and gives way to even lighting.
const float FAINT = 0.016;
const float EVEN_DIFFUSE = 0.75;

struct View {
  vec3 toEye;
  vec3 halfway;
};

View viewAlong(vec3 indexDirection) {
  vec3 toEye = -normalize(stretch * (indexToSubject * indexDirection));
  return View(toEye, normalize(toEye * 1.0001 + lightDirection));
}

#if SHADOWED
uniform sampler3D shadowMap;
uniform mat4 indexToShadow;
// Takes a direction to the offset at which a surface that faces that way has its light looked up.
uniform mat3 subjectToShadow;
uniform vec3 perShadowCell;
#endif

// What is left of a sample's colour in the deepest crease, and in shadow where there is no shading.
const float DEEPEST = 0.22;
const float UNSHADED_AMBIENT = 0.4;

// The share of the light that reaches a sample, and the factor that its surroundings put on all light.
vec2 exposureAt(View view, vec3 index, vec3 direction) {
#if SHADOWED
  vec3 toEye = normalize(view.toEye * stretchGradient);
  vec3 outwards = direction * inversesqrt(max(dot(direction, direction), FAINT * FAINT));
  outwards = (dot(outwards, toEye) < 0.0 ? -outwards : outwards) + 0.3 * toEye;
  vec3 cell = (indexToShadow * vec4(index, 1.0)).xyz + subjectToShadow * outwards;
  vec2 shares = textureLod(shadowMap, cell * perShadowCell, 0.0).rg;
  return vec2(shares.x, mix(DEEPEST, 1.0, shares.y));
#else
  return vec2(1.0);
#endif
}

// The factor on a sample's colour, and the white highlight to add.
vec2 illuminate(View view, vec3 direction, vec2 exposure) {
#if SHADED
#if STRETCHED
  direction = stretchGradient * direction;
#endif
  float squared = dot(direction, direction);
  float scale = inversesqrt(max(squared, FAINT * FAINT));
  float faintness = 1.0 - squared * scale * scale;
  // A boundary has no outside: light the side that faces the eye.
  scale = dot(direction, view.toEye) < 0.0 ? -scale : scale;
  float diffuse = max(dot(direction, lightDirection) * scale, 0.0);
  float gloss = max(dot(direction, view.halfway) * scale, 0.0);
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  diffuse += (EVEN_DIFFUSE - diffuse) * faintness;
  return vec2(lightTerms.x + lightTerms.y * diffuse * exposure.x, lightTerms.z * gloss * gloss * exposure.x) * exposure.y;
#else
  return vec2(mix(UNSHADED_AMBIENT, 1.0, exposure.x) * exposure.y, 0.0);
#endif
}
